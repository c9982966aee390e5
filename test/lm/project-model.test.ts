import { expect, test } from 'vitest';
import { GeneralModel } from '../../core/lm/general-model.ts';
import { loadLanguageModel } from '../../core/lm/language-model.ts';
import { MixedModel } from '../../core/lm/mixed-model.ts';
import { trainProjectModel, type ProjectSources } from '../../core/lm/project-model.ts';
import { saveWordModel, trainWordModel } from '../../core/lm/word-model.ts';
import { probability, toyBase, utterances, worstTotal } from './support.ts';

const general = loadLanguageModel();
const NOTHING: ProjectSources = { reviewed: [], documents: [], imported: [] };

function learn(sources: Partial<ProjectSources>) {
  const trained = trainProjectModel({ ...NOTHING, ...sources }, general)!;
  const project = { model: saveWordModel(trained.model), weight: trained.weight };
  return { ...trained, mixed: loadLanguageModel({ project }) };
}

function variations(pattern: string, count: number) {
  const fill = ['left', 'right', 'upper', 'lower', 'inner', 'outer', 'front'];
  return Array.from({ length: count }, (_, index) =>
    pattern.replace('*', fill[index % fill.length]).split(' '),
  );
}

const CLINIC = variations('the patient reports sharp pain in the * chest since tuesday', 60);
const HARBOR = variations('we moored the schooner by the * pier before the gale', 60);

test('a mixture sums to one, with project words that the vocabulary lacks counted as unknown', () => {
  const own = trainWordModel(
    utterances('the zork saw the cat go', 'the zork went to london', 'dog'),
  );
  for (const addedWords of [[], [{ word: 'zork', count: 1 }]]) {
    const mixed = new MixedModel(new GeneralModel(toyBase(), { addedWords }), own, 0.4);
    expect(worstTotal(mixed)).toBeLessThan(0.005);
  }
});

test('without text there is no model', () => {
  expect(trainProjectModel(NOTHING, general)).toBeUndefined();
});

test('one sentence helps its own wording and hardly touches the rest', () => {
  const { mixed, heldBack } = learn({ reviewed: utterances('she takes insulin for her diabetes') });
  expect(heldBack).toBeNull();
  expect(probability(mixed, 'she takes insulin')).toBeGreaterThan(
    100 * probability(general, 'she takes insulin'),
  );
  expect(probability(mixed, 'one of the')).toBeGreaterThan(
    0.98 * probability(general, 'one of the'),
  );
  expect(probability(mixed, 'one of insulin')).toBeLessThan(0.001);
});

test('single corrected words do not teach that sentences end after one word', () => {
  const { mixed, weight } = learn({
    reviewed: utterances(...Array(200).fill('angina'), 'aspirin'),
  });
  expect(weight).toBeLessThanOrEqual(0.051);
  expect(probability(mixed, 'the </s>')).toBeLessThanOrEqual(probability(general, 'the </s>'));
  expect(probability(mixed, 'aspirin')).toBeGreaterThan(probability(general, 'aspirin'));
});

test('text that predicts its held-back part earns a high weight', () => {
  const { weight, heldBack } = learn({ documents: CLINIC });
  expect(weight).toBeGreaterThan(0.5);
  expect(heldBack!.perplexityAfter).toBeLessThan(heldBack!.perplexityBefore / 10);
});

test('reviewed text decides how far documents and imported models are trusted', () => {
  const chance = (sources: Partial<ProjectSources>) =>
    probability(learn(sources).mixed, 'moored the schooner');
  expect(chance({ documents: HARBOR, reviewed: CLINIC })).toBeLessThan(
    chance({ documents: HARBOR }) / 10,
  );
  const imported = [trainWordModel(HARBOR)];
  expect(chance({ imported, reviewed: CLINIC })).toBeLessThan(chance({ imported }) / 3);
  expect(chance({ imported, reviewed: CLINIC })).toBeGreaterThan(
    probability(general, 'moored the schooner'),
  );
});
