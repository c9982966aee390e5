import fc from 'fast-check';
import { expect, test } from 'vitest';
import { align, editDistance, NONE } from '../../core/evaluation/align.ts';
import { scoredWords } from '../../core/evaluation/normalize.ts';
import { countErrors, wordErrors } from '../../core/evaluation/word-errors.ts';

test.each([
  ['OK, um, I’m 39.', "okay i'm thirty nine"],
  ['Mm-hmm. Uhh... well-known (really)', 'well known really'],
  ['100 or 2.5, 20-30 and 07', '100 or 2.5 twenty thirty and 07'],
  ['Cafe\u0301 "err" hmm', 'café err'],
])('normalizes %s', (text, expected) => {
  expect(scoredWords(text).join(' ')).toBe(expected);
});

test.each([
  ['a b c', 'a x c y', [1, 0, 1]],
  ['a b c', '', [0, 3, 0]],
  ['', 'a b', [0, 0, 2]],
  // sclite's costs prefer six gaps and two matches to five substitutions.
  ['a b c d e', 'x y z a b', [0, 3, 3]],
  // And it settles a tie between three substitutions and four gaps like this.
  ['a b c', 'x y a', [3, 0, 0]],
])('counts "%s" against "%s" as sclite does', (reference, hypothesis, expected) => {
  const { substitutions, deletions, insertions } = wordErrors(reference, hypothesis);
  expect([substitutions, deletions, insertions]).toEqual(expected);
});

test('an empty reference has no rate', () => {
  expect(wordErrors('um', 'a').rate).toBeNull();
});

test('an alignment uses every word once, in order, at the least cost', () => {
  const words = fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 15 });
  fc.assert(
    fc.property(words, words, (reference, hypothesis) => {
      const pairs = align(reference, hypothesis, { substitution: 1, gap: 1 });
      const used = (side: 'reference' | 'hypothesis') =>
        pairs.map((pair) => pair[side]).filter((at) => at !== NONE);
      expect(used('reference')).toEqual([...reference.keys()]);
      expect(used('hypothesis')).toEqual([...hypothesis.keys()]);
      expect(countErrors(reference, hypothesis, pairs).errors).toBe(
        editDistance(reference, hypothesis),
      );
    }),
    { seed: 4 },
  );
});

test('a long recording, aligned in blocks, gives the errors that were put in', () => {
  const reference = Array.from({ length: 4000 }, (_, index) => `w${index}`);
  const hypothesis = reference.flatMap(
    (word, index) => [['x'], [word], [word], [], [word], [word], [word, 'y'], [word]][index % 8],
  );
  expect(countErrors(reference, hypothesis)).toMatchObject({
    substitutions: 500,
    deletions: 500,
    insertions: 500,
  });
});

test('refuses a text too long to align', () => {
  expect(() => align(Array(200_001).fill('a'), ['a'])).toThrow('cannot be scored');
});
