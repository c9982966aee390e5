import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { parseArpa } from '../../core/lm/arpa-reader.ts';
import { formatArpa, toBackoffModel } from '../../core/lm/arpa-writer.ts';
import { GeneralModel } from '../../core/lm/general-model.ts';
import { trigramLogProb } from '../../core/lm/trigram-list.ts';
import { NO_WORD } from '../../core/lm/types.ts';
import { trainWordModel } from '../../core/lm/word-model.ts';
import { probability, toyBase } from './support.ts';

const MODEL = String.raw`Made by hand.

\data\
ngram 1=4
ngram  2 = 2
ngram 3=2

\1-grams:
-inf	<s>	-0.5
-0.7 </s>
-0.4 red -0.25
-0.6 fox -0.125

\2-grams:
-0.2 red fox -0.75
-0.1 <s> red

\3-grams:
-0.05 <s> red fox
-0.3 fox red red

\end\
`;

function log10Of(text: string, phrase: string) {
  const { words, trie } = parseArpa(text, 'm.arpa');
  const [older, previous, word] = [
    NO_WORD,
    NO_WORD,
    ...phrase.split(' ').map((one) => words.indexOf(one)),
  ].slice(-3);
  return trigramLogProb(trie, older, previous, word) / Math.LN10;
}

test.each([
  ['<s> red fox', -0.05],
  ['red fox </s>', -0.75 - 0.125 - 0.7],
  ['fox red red', -0.3],
  ['fox red', -0.125 - 0.4],
  ['fox fox red', -0.125 - 0.4],
])('scores "%s" as the format defines', (phrase, expected) => {
  expect(log10Of(MODEL, phrase)).toBeCloseTo(expected, 5);
});

test('reads past orders above three, and says what the order was', () => {
  const longer = MODEL.replace('3=2', '3=2\nngram 4=1').replace(
    '\\end',
    '\\4-grams:\n-1 <s> red fox red\n\\end',
  );
  expect(parseArpa(longer, 'm.arpa').order).toBe(4);
  expect(log10Of(longer, '<s> red fox')).toBeCloseTo(-0.05, 5);
});

test.each([
  ['Dear sir', 'm.arpa: this is not an ARPA language model'],
  [MODEL.slice(0, MODEL.indexOf('-0.3 fox')), 'promises 2 3-grams, but there are 1'],
  [MODEL.replace('\\end\\', ''), 'cut short'],
  [MODEL.replace('1=4', '1=3'), "line 12: expected \\2-grams:; the header's counts may be wrong"],
  [MODEL.replace('1=4', '1=99999999999'), 'prune it first'],
  [MODEL.replace('-0.2 red fox', '-0.2 red cat'), 'line 15: "cat" is not among the 1-grams'],
  [MODEL.replace('-0.4 red', '0.4 red'), 'line 11: "0.4" is not a log probability'],
  [MODEL.replace('-0.125', 'nan'), '"nan" is not a log probability'],
  [MODEL.replace('-0.1 <s> red', '-0.1 red'), 'expected a 2-gram'],
])('refuses a broken file, naming the line (%#)', (text, message) => {
  expect(() => parseArpa(text, 'm.arpa')).toThrow(message);
});

test('any damage gives either an input error or a model without NaN', () => {
  const edit = fc.tuple(
    fc.nat(MODEL.length),
    fc.nat(12),
    fc.stringMatching(/^[-\d. \n\\a-z=]{0,6}$/),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), (edits) => {
      const text = edits.reduce(
        (old, [at, cut, put]) => old.slice(0, at) + put + old.slice(at + cut),
        MODEL,
      );
      try {
        const { trie } = parseArpa(text, 'm.arpa');
        return ![...trie.logProbs, ...trie.backoffs].some(Number.isNaN);
      } catch (error) {
        return error instanceof InputError;
      }
    }),
    { seed: 2, numRuns: 500 },
  );
});

test('what is written is read back', () => {
  const text = fc.array(fc.array(fc.constantFrom('a', 'b', 'ça', '語', "o'x"), { maxLength: 8 }), {
    maxLength: 12,
  });
  fc.assert(
    fc.property(text, (sentences) => {
      const { words, trie } = trainWordModel(sentences);
      const read = parseArpa([...formatArpa({ words: words.toArray(), trie })].join(''), 'm.arpa');
      expect(read.words).toEqual(words.toArray());
      expect(read.trie.symbols).toEqual(trie.symbols);
      for (const column of ['logProbs', 'backoffs'] as const) {
        const gaps = trie[column].map((score, node) => Math.abs(score - read.trie[column][node]));
        expect(Math.max(...gaps.subarray(1))).toBeLessThan(2e-4);
      }
    }),
    { seed: 3, numRuns: 50 },
  );
});

test('an export scores as the model in use does', () => {
  const model = new GeneralModel(toyBase(), { addedWords: [{ word: 'new york', count: 1 }] });
  const text = [...formatArpa(toBackoffModel(model))].join('');
  for (const phrase of [
    'the cat saw',
    'mister smith saw',
    'london london she',
    '<s> mister <unk-person>',
  ]) {
    expect(log10Of(text, phrase)).toBeCloseTo(Math.log10(probability(model, phrase)), 2);
  }
  expect(log10Of(text, 'new_york')).toBeCloseTo(-4, 3);
});
