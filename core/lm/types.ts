import type { WordClass } from '../transcript/types.ts';

/** An empty place in a history, or the id of a word that the model lacks. */
export const NO_WORD = -1;

/** A word trigram as the search sees it. Scores are natural logarithms and allocate nothing. */
export interface LanguageModel {
  /** Ids run from 0 to `size - 1`. */
  readonly size: number;
  readonly sentenceStart: number;
  readonly sentenceEnd: number;
  /** The ids that stand for each class of unknown word, both as predicted word and in a history. */
  readonly unknownIds: Readonly<Record<WordClass, number>>;
  /** `word` is in the lexicon's form (see `wordKey`). */
  idOf(word: string): number;
  wordOf(id: number): string;
  /** With `NO_WORD` for both histories this is the unigram. */
  logProb(older: number, previous: number, word: number): number;
}

/** A back-off n-gram of any order over small symbol sets: phones, subwords, graphones. */
export interface SymbolModel {
  /** Symbols run from 0 to `symbolCount - 1`. */
  readonly symbolCount: number;
  /** States run from 0 to `stateCount - 1`. */
  readonly stateCount: number;
  readonly startState: number;
  logProb(state: number, symbol: number): number;
  nextState(state: number, symbol: number): number;
  endLogProb(state: number): number;
}

/** A language model that can be written out. */
export interface ListableModel extends LanguageModel {
  /** Visits each listed bigram, with `NO_WORD` as `older`, and trigram; some perhaps twice. */
  forEachNgram(visit: (older: number, previous: number, word: number) => void): void;
}
