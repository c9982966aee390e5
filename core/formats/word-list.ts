import { InputError } from '../errors.ts';
import { wordKey } from '../transcript/words.ts';
import { distinctEntries, listedCells, type Cell } from './listed-words.ts';
import { hasHeader, parseTable } from './table.ts';
import { readTextFile, tidyText, type ReadOptions } from './text.ts';

const WORD_COLUMN = { columns: { word: ['words', 'term', 'terms'] }, required: ['word'] } as const;

/** The words of a list, as written and each once. */
export function readWordList(path: string, options: ReadOptions = {}): string[] {
  const words = parseWordList(readTextFile(path, options), path);
  if (words.length === 0) throw new InputError(path, 'it has no words');
  return words;
}

/** The words of a list in the form that the lexicon knows them by. */
export function readVocabulary(path: string, options: ReadOptions = {}): Set<string> {
  return new Set(readWordList(path, options).flatMap((entry) => entry.split(' ').map(wordKey)));
}

/**
 * One entry a line, or several parted by commas or semicolons. Comments (`#`), bullets and what
 * follows a tab are left out. Of a table with a "word" column, that column is taken.
 */
export function parseWordList(pasted: string, file = 'the word list'): string[] {
  const text = tidyText(pasted);
  return distinctEntries(isTable(text) ? wordColumn(text, file) : listedCells(text), file);
}

/** "word" alone on a line is a word like any other; beside other headings it names a column. */
function isTable(text: string): boolean {
  const rows = text.split('\n', 5).filter((line) => /[\t,;]/.test(line) && !line.startsWith('#'));
  const [first, second] = rows;
  return second !== undefined && !/\d/.test(first) && hasHeader(first, WORD_COLUMN);
}

function wordColumn(text: string, file: string): Cell[] {
  return parseTable(text, file, WORD_COLUMN).map(({ line, cells }) => ({ line, cell: cells.word }));
}
