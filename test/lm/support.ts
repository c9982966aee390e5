import { packBaseModel, unpackBaseModel } from '../../core/lm/base-model.ts';
import { layOutCorpus } from '../../core/lm/counts.ts';
import { trainKneserNey } from '../../core/lm/kneser-ney.ts';
import { NO_WORD, type LanguageModel } from '../../core/lm/types.ts';
import { END_ID, SPECIAL_WORDS, START_ID, UNKNOWN_IDS, WordList } from '../../core/lm/word-list.ts';

export function utterances(...lines: string[]) {
  return lines.map((line) => line.split(' '));
}

const TEXT = utterances(
  'mister <unk-person> went to <unk-place>',
  'mister smith went to london',
  'mister <unk-person> saw the cat',
  'the cat saw the dog',
  'the dog went to the <unk>',
  'she saw mister smith',
);
const CLASSES: Record<string, number> = { smith: UNKNOWN_IDS.person, london: UNKNOWN_IDS.place };

export const TOY_WORDS = WordList.of([...new Set([...SPECIAL_WORDS, ...TEXT.flat()])]);

export function toyTrie() {
  const sentences = TEXT.map((words) => words.map((word) => TOY_WORDS.idOf(word)));
  const symbols = { symbolCount: TOY_WORDS.size, start: START_ID, end: END_ID };
  return trainKneserNey(layOutCorpus(sentences, symbols), { order: 3 }).trie;
}

export function toyBytes() {
  const classIds = Uint8Array.from(
    TOY_WORDS.toArray(),
    (word) => CLASSES[word] ?? UNKNOWN_IDS.other,
  );
  return packBaseModel(TOY_WORDS, classIds, toyTrie());
}

export function toyBase() {
  return unpackBaseModel(toyBytes(), 'toy.bin');
}

/** `phrase` is the history, of up to two words, and the word. */
export function probability(model: LanguageModel, phrase: string) {
  const ids = phrase.split(' ').map((word) => model.idOf(word));
  if (ids.includes(NO_WORD)) throw new Error(`The model lacks a word of "${phrase}".`);
  const [older, previous, word] = [NO_WORD, NO_WORD, ...ids].slice(-3);
  return Math.exp(model.logProb(older, previous, word));
}

export function totalAfter(model: LanguageModel, older: number, previous: number) {
  let total = 0;
  for (let word = 0; word < model.size; word++)
    total += Math.exp(model.logProb(older, previous, word));
  return total;
}

/** How far from one the probabilities after any history of the model's words add up. */
export function worstTotal(model: LanguageModel) {
  const known = [...Array(model.size).keys()].filter((id) => model.idOf(model.wordOf(id)) === id);
  const totals = known.flatMap((previous) =>
    [NO_WORD, ...known].map((older) => totalAfter(model, older, previous)),
  );
  return Math.max(
    ...[totalAfter(model, NO_WORD, NO_WORD), ...totals].map((total) => Math.abs(total - 1)),
  );
}
