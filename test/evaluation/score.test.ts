import { describe, expect, test } from 'vitest';
import { judgeTokens } from '../../core/evaluation/comparison.ts';
import { formatScores } from '../../core/evaluation/report.ts';
import { scoreTranscripts } from '../../core/evaluation/score.ts';
import { figureOfMerit } from '../../core/evaluation/unknown-words.ts';
import { loadLexicon } from '../../core/lexicon/lexicon.ts';
import { flagDoubts } from '../../core/transcript/flagging.ts';
import type { Token } from '../../core/transcript/types.ts';

const lexicon = loadLexicon({ disabled: ['wizard', 'london', 'walked', 'doghouse'] });
const KINDS = { '?': 'unknown', '~': 'filler' } as const;

/** `?x` is an unknown word, `~x` a filler, and `!x` a doubtful word. */
function tokens(text: string, extra: Partial<Token> = {}): Token[] {
  const made = text.split(' ').map((written, index): Token => {
    const kind = KINDS[written[0] as '?'] ?? 'word';
    const confidence = written[0] === '!' ? 0.25 : 0.95;
    const token = {
      kind,
      text: written.replace(/^[?~!]/, ''),
      start: index,
      end: index + 1,
      confidence,
    };
    return kind === 'unknown' ? { ...token, ...extra } : token;
  });
  return flagDoubts(made, 0.5);
}

function score(...items: [reference: string, said: string, extra?: Partial<Token>][]) {
  const scored = items.map(([reference, said, extra]) => ({
    reference,
    tokens: tokens(said, extra),
  }));
  return scoreTranscripts(scored, { lexicon });
}

describe('unknown words', () => {
  test('count by position and by sentence', () => {
    const { unknownWords } = score(
      ['the wizard came home', 'the ?wisard came home'],
      ['she saw london today', 'she ?sore lend on today'],
      ['he walked home', 'he worked home'],
      ['we came home', 'we ?kaim home'],
    );
    expect(unknownWords.byPosition).toMatchObject({
      actual: 3,
      reported: 3,
      correct: 1,
      f1: 1 / 3,
    });
    expect(unknownWords.bySentence).toMatchObject({ actual: 3, reported: 3, correct: 2 });
    expect(unknownWords).toMatchObject({ detectionAccuracy: -1 / 3, falseAlarmRate: 2 / 14 });
  });

  test('two reports on one word are one detection and one false alarm', () => {
    const { byPosition } = score(['a doghouse fell', 'a ?dok ?howse fell']).unknownWords;
    expect(byPosition).toMatchObject({ correct: 1, precision: 0.5 });
  });

  test('are placed by their letters within a run of errors', () => {
    const item = { reference: 'so a wizard came', tokens: tokens('so ?wisard he came') };
    expect(judgeTokens(item, lexicon).map(({ right }) => right)).toEqual([true, true, false, true]);
  });

  test('are scored on phones and spelling once detected', () => {
    const extra = {
      phones: ['W', 'IH', 'S', 'ER'],
      alternatives: ['a', 'b', 'c', 'Wizard', 'london'],
    };
    const scores = score(
      ['the wizard', 'the ?wisser', extra],
      ['in london', 'in ?lundun', extra],
      ['he walked', 'he woke'],
    );
    expect(scores.unknownWords.spelling).toEqual({
      first: 0,
      firstFive: 1 / 2,
      firstFiveOfAllUnknown: 1 / 3,
    });
    expect(score(['the wizard', 'the ?wisser', extra]).unknownWords.phones).toEqual({
      words: 1,
      accuracy: 3 / 5,
    });
  });

  test('are errors before recovery even when spelled right', () => {
    const scores = score(['the wizard came', 'the ?Wizard came']);
    expect([scores.errorsBeforeRecovery.errors, scores.wordErrors.errors]).toEqual([1, 0]);
  });

  test("fall into Suhm's classes", () => {
    const { vocabulary } = score(['the wizard walked to a doghouse in london in 1984', 'the']);
    expect(vocabulary.classes).toEqual({ names: 1, inflections: 1, concatenations: 1, other: 1 });
    expect(vocabulary.coverage).toBe(0.6);
  });

  test('the figure of merit is the mean detection rate between 1% and 6% of false alarms', () => {
    expect(figureOfMerit([{ falseAlarmRate: 0.1, detectionRate: 1 }])).toBeCloseTo(0.35, 6);
    expect(figureOfMerit([{ falseAlarmRate: 0.005, detectionRate: 0.4 }])).toBeCloseTo(0.4, 6);
  });
});

test('a filler counts only in its place, and is never a word error', () => {
  const scores = score([
    'Um, we went uh back to the old town',
    '~uh we went back to the ~um old town ~er',
  ]);
  expect(scores.fillers).toMatchObject({
    actual: 2,
    reported: 3,
    correct: 1,
    falsePer100Words: 200 / 7,
  });
  expect(scores.wordErrors.errors).toBe(0);
});

describe("rejection, on Lacouture and Normandin's examples", () => {
  const said = "under the old plan federal employees weren't eligible for social security benefits";

  test('rejecting the wrong words leaves no errors', () => {
    const { asFlagged } = score([said, said.replace("weren't", "!who !aren't")]).rejection;
    expect(asFlagged).toEqual({
      rejectionRate: 1 / 12,
      flaggedRate: 2 / 13,
      errorRate: 0,
      errorCut: 1,
    });
  });

  test('rejecting a right word makes the rest worse', () => {
    const { asFlagged } = score([
      said,
      said.replace("weren't", "who aren't").replace('the', '!the'),
    ]).rejection;
    expect(asFlagged).toMatchObject({ rejectionRate: 1 / 12, errorRate: 2 / 11 });
    expect(asFlagged.errorCut).toBeLessThan(0);
  });

  test('a region takes in the deletions beside it, and the curve starts from the plain rate', () => {
    const { rejection, wordErrors } = score([
      said,
      'under !a plan federal employees were eligible for security benefits',
    ]);
    expect(rejection.asFlagged).toMatchObject({ rejectionRate: 2 / 12, errorRate: 2 / 10 });
    expect(rejection.curve[0].errorRate).toBe(wordErrors.rate);
    expect(rejection.atLimit).toMatchObject({ flagBelow: 0.95, rejectionRate: 2 / 12 });
  });
});

test('calibration sets confidence beside the share that is right', () => {
  const scores = score(['one two three four', 'one !too three for']);
  const { bins, error } = scores.calibration.words;
  expect(bins[2]).toEqual({ from: 0.2, tokens: 1, confidence: 0.25, right: 0 });
  expect(bins[9]).toMatchObject({ tokens: 3, right: 2 / 3 });
  expect(error).toBeCloseTo((0.25 + 3 * (0.95 - 2 / 3)) / 4, 9);
  expect(formatScores(scores)).toContain('50.0% (2 of 4: 2 substituted');
});

test('nothing to score gives no figures rather than NaN', () => {
  expect(formatScores(scoreTranscripts([{ reference: '', tokens: [] }], { lexicon }))).not.toMatch(
    /NaN|Infinity/,
  );
});
