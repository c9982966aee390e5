import type { WordClass } from '../transcript/types.ts';
import { baseModel } from './base-model.ts';
import { NO_WORD, type LanguageModel } from './types.ts';
import { END_ID, START_ID, UNKNOWN_IDS } from './word-list.ts';

export interface LanguageModelOptions {
  addedWords?: readonly { word: string; wordClass?: WordClass; count?: number }[];
  vocabulary?: ReadonlySet<string>;
  project?: { model: Uint8Array; weight: number };
}

export function loadLanguageModel(options: LanguageModelOptions = {}): LanguageModel {
  const { words, trigrams } = baseModel();
  const added = (options.addedWords ?? []).filter(({ word }) => words.idOf(word) === NO_WORD);
  const addedIds = new Map(added.map(({ word }, index) => [word, words.size + index]));
  const baseId = (id: number): number =>
    id < words.size ? id : UNKNOWN_IDS[added[id - words.size].wordClass ?? 'other'];
  return {
    size: words.size + added.length,
    sentenceStart: START_ID,
    sentenceEnd: END_ID,
    unknownIds: UNKNOWN_IDS,
    idOf: (word) => addedIds.get(word) ?? words.idOf(word),
    wordOf: (id) => (id < words.size ? words.wordOf(id) : added[id - words.size].word),
    logProb: (older, previous, word) =>
      trigrams.logProb(baseId(older), baseId(previous), baseId(word)) - (word < words.size ? 0 : 2),
  };
}
