import { EarmarkError } from '../../errors.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import type { WordClass } from '../../transcript/types.ts';
import { wordKey } from '../../transcript/words.ts';
import { MOST_WORD_LENGTH } from '../limits.ts';

export interface EntryLabels {
  wordClass?: WordClass;
  language?: string;
  gloss?: string;
  note?: string;
  count?: number;
}

/** One pronunciation of a word. */
export interface ReadEntry extends EntryLabels {
  word: string;
  /** Empty where the file gives none. */
  phones: Pronunciation;
  line: number;
}

export interface WrittenEntry extends EntryLabels {
  word: string;
  pronunciations: Pronunciation[];
}

export interface RefusedLine {
  line: number;
  text: string;
  reason: string;
}

export interface ReadEntries {
  entries: ReadEntry[];
  refused: RefusedLine[];
}

const SHOWN_LENGTH = 200;

/** Reads each item on its own, so that one that is refused does not stop the rest. */
export function collectEntries<Item extends { line: number; text: string }>(
  items: readonly Item[],
  read: (item: Item) => Omit<ReadEntry, 'line'>[],
): ReadEntries {
  const result: ReadEntries = { entries: [], refused: [] };
  for (const item of items) {
    const { line, text } = item;
    try {
      const entries = read(item).map((entry) => ({ ...entry, word: checkWord(entry.word), line }));
      for (const entry of entries) result.entries.push(entry);
    } catch (error) {
      if (!(error instanceof EarmarkError)) throw error;
      result.refused.push({ line, text: text.slice(0, SHOWN_LENGTH), reason: error.message });
    }
  }
  return result;
}

function checkWord(written: string): string {
  if (written.length > MOST_WORD_LENGTH) {
    throw new EarmarkError(`the word is longer than ${MOST_WORD_LENGTH} characters`);
  }
  const word = written.replace(/\s+/g, ' ').replace(/[’‘ʼ]/g, "'").trim();
  if (wordKey(word) === '')
    throw new EarmarkError(word ? `"${word}" is not a word` : 'there is no word');
  return word;
}
