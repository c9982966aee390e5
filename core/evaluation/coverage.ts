import type { Lexicon } from '../lexicon/types.ts';
import { lookUpWord } from '../lexicon/word-table.ts';
import { classifyNewWord } from '../unknown/word-class.ts';
import { isNewWord } from './comparison.ts';
import { share, type Share } from './shares.ts';

export type NewWordClass = 'names' | 'inflections' | 'concatenations' | 'other';

export interface Coverage {
  words: number;
  newWords: number;
  distinctNewWords: number;
  coverage: Share;
  /** Suhm's classes, counting every occurrence. */
  classes: Record<NewWordClass, number>;
}

function suhmClass(word: string, lexicon: Lexicon): NewWordClass {
  const wordClass = classifyNewWord(word, lexicon);
  if (wordClass === 'inflection') return 'inflections';
  if (wordClass === 'compound') return 'concatenations';
  // References often have no capitals; what no word list holds is nearly always a name.
  return wordClass !== 'other' || !lookUpWord(word) ? 'names' : 'other';
}

export function coverageOf(words: readonly string[], lexicon: Lexicon): Coverage {
  const newWords = words.filter((word) => isNewWord(word, lexicon));
  const classes = { names: 0, inflections: 0, concatenations: 0, other: 0 };
  for (const word of newWords) classes[suhmClass(word, lexicon)]++;
  return {
    words: words.length,
    newWords: newWords.length,
    distinctNewWords: new Set(newWords).size,
    coverage: share(words.length - newWords.length, words.length),
    classes,
  };
}
