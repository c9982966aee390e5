import { describe, expect, test } from 'vitest';
import { unpackBaseModel } from '../../core/lm/base-model.ts';
import { GeneralModel } from '../../core/lm/general-model.ts';
import { loadLanguageModel } from '../../core/lm/language-model.ts';
import { measurePerplexities, unknownProbability } from '../../core/lm/perplexity.ts';
import { trigramLogProb } from '../../core/lm/trigram-list.ts';
import { NO_WORD } from '../../core/lm/types.ts';
import {
  probability,
  totalAfter,
  TOY_WORDS,
  toyBase,
  toyBytes,
  toyTrie,
  utterances,
  worstTotal,
} from './support.ts';

describe('the packed model', () => {
  test('scores every trigram as the tree it was packed from does', () => {
    const [{ trigrams }, trie] = [toyBase(), toyTrie()];
    const ids = [...Array(TOY_WORDS.size).keys()];
    const gaps = [NO_WORD, ...ids].flatMap((older) =>
      ids.flatMap((previous) =>
        ids.map(
          (word) =>
            trigrams.logProb(older, previous, word) - trigramLogProb(trie, older, previous, word),
        ),
      ),
    );
    expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(0.01);
  });

  test('names a damaged file', () => {
    expect(() => unpackBaseModel(toyBytes().subarray(0, 200), 'toy.bin')).toThrow(
      /^toy.bin: .*damaged/,
    );
  });
});

describe('a vocabulary limit', () => {
  const whole = new GeneralModel(toyBase(), {});
  const vocabulary = new Set(['mister', 'went', 'to', 'the', 'cat', 'saw', 'absent']);
  const limited = new GeneralModel(toyBase(), { vocabulary });

  test('gives each excluded word to its class, in context', () => {
    expect(limited.idOf('smith')).toBe(NO_WORD);
    for (const history of ['<s> mister', 'saw mister', 'the']) {
      const together =
        probability(whole, `${history} <unk-person>`) + probability(whole, `${history} smith`);
      expect(probability(limited, `${history} <unk-person>`)).toBeCloseTo(together, 6);
    }
    expect(worstTotal(limited)).toBeLessThan(0.005);
  });

  test('keeps added words, built in or not', () => {
    const addedWords = [{ word: 'smith' }, { word: 'zork', count: 2 }];
    const model = new GeneralModel(toyBase(), { vocabulary, addedWords });
    expect(probability(model, 'mister smith')).toBeCloseTo(probability(whole, 'mister smith'), 6);
    expect(model.wordOf(model.idOf('zork'))).toBe('zork');
    expect(worstTotal(model)).toBeLessThan(0.005);
  });
});

describe('the built-in model', () => {
  const model = loadLanguageModel();

  test('knows conversation and prose, and no fillers', () => {
    expect(probability(model, 'one of the')).toBeGreaterThan(0.25);
    expect(probability(model, 'do you know')).toBeGreaterThan(0.02);
    expect(probability(model, 'said the old')).toBeGreaterThan(0.005);
    expect(model.idOf('um')).toBe(NO_WORD);
    expect(totalAfter(model, model.idOf('one'), model.idOf('of'))).toBeCloseTo(1, 1);
  });

  test('expects each class of unknown word in its own places', () => {
    const lift = (phrase: string) =>
      probability(model, phrase) / probability(model, phrase.split(' ').at(-1)!);
    expect(lift('said mister <unk-person>')).toBeGreaterThan(10);
    expect(lift('lived in <unk-place>')).toBeGreaterThan(3);
    expect(lift('he was <unk-person>')).toBeLessThan(lift('he was <unk-inflection>'));
  });

  test("a taught word takes its class's contexts, before it and after it", () => {
    const taught = loadLanguageModel({
      addedWords: [{ word: 'montfichet', wordClass: 'person', count: 1 }],
    });
    expect(probability(taught, 'montfichet')).toBeCloseTo(1e-4, 5);
    expect(probability(taught, 'said mister montfichet')).toBeGreaterThan(1e-3);
    expect(probability(taught, 'mister montfichet said')).toBe(
      probability(model, 'mister <unk-person> said'),
    );
  });

  test('a long list neither drowns the unknown words nor weakens a taught one', () => {
    const list = Array.from({ length: 20_000 }, (_, index) => ({ word: `zz${index}` }));
    const crowded = loadLanguageModel({ addedWords: [...list, { word: 'zork', count: 1 }] });
    expect(probability(crowded, 'zork')).toBeCloseTo(1e-4, 5);
    expect(probability(crowded, '<unk>')).toBeGreaterThan(probability(model, '<unk>') / 2);
    expect(totalAfter(crowded, NO_WORD, NO_WORD)).toBeCloseTo(
      totalAfter(model, NO_WORD, NO_WORD),
      5,
    );
  });

  test('adding a rare built-in word makes it likelier, and a common one no rarer', () => {
    const rare = model.wordOf(60_000);
    const taught = loadLanguageModel({
      addedWords: [
        { word: rare, count: 1 },
        { word: 'the', count: 1 },
      ],
    });
    expect(probability(taught, rare)).toBeGreaterThan(20 * probability(model, rare));
    expect(probability(taught, 'of the')).toBe(probability(model, 'of the'));
  });
});

test('perplexities follow their definitions', () => {
  const model = new GeneralModel(toyBase(), {});
  const result = measurePerplexities(model, utterances('the zork went', 'blip'));
  const mean = (values: number[]) =>
    values.reduce((product, value) => product * value) ** (-1 / values.length);
  const scores = (...phrases: string[]) => phrases.map((phrase) => probability(model, phrase));
  const newWordAfter = (older: string, previous: string) =>
    unknownProbability(model, model.idOf(older), model.idOf(previous));
  const after = scores('the <unk> went', '<unk> went </s>', '<s> <unk> </s>');
  const perplexity = mean([...scores('<s> the', '<s> the <unk>', '<s> <unk>'), ...after]);

  expect(result).toMatchObject({
    sentences: 2,
    words: 4,
    unknownWords: 2,
    distinctUnknownWords: 2,
  });
  expect(result.perplexity).toBeCloseTo(perplexity, 6);
  expect(result.adjusted).toBeCloseTo(perplexity * 2 ** (2 / 6), 6);
  expect(result.postNewWord).toBeCloseTo(mean(after), 6);
  expect(result.detection).toBeCloseTo(
    mean([newWordAfter('<s>', 'the'), newWordAfter('', '<s>')]),
    6,
  );
  const elsewhere = [
    ['', '<s>'],
    ['the', '<unk>'],
    ['<unk>', 'went'],
    ['<s>', '<unk>'],
  ];
  expect(result.falseAlarm).toBeCloseTo(mean(elsewhere.map(([a, b]) => newWordAfter(a, b))), 6);
});
