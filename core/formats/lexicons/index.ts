import { InputError } from '../../errors.ts';
import { readTextFile, type ReadOptions } from '../text.ts';
import { isLexiconTable, parseLexiconTable, writeLexiconTable } from './csv.ts';
import type { ReadEntries, WrittenEntry } from './entries.ts';
import { parseLexiconLines, writeLexiconLines } from './lines.ts';
import { lexiconFormatOfPath, type LexiconFormat } from './names.ts';
import { parsePls, writePls } from './pls.ts';

export type { ReadEntry, RefusedLine, WrittenEntry } from './entries.ts';

export interface LexiconFile extends ReadEntries {
  format: LexiconFormat;
}

/** A line that cannot be used is listed with its reason; a file that cannot be used throws. */
export function readLexiconFile(
  path: string,
  options: ReadOptions & { format?: LexiconFormat } = {},
): LexiconFile {
  return parseLexicon(readTextFile(path, options), path, options.format);
}

export function parseLexicon(text: string, file: string, format?: LexiconFormat): LexiconFile {
  if (text.trim() === '') throw new InputError(file, 'the file is empty');
  const chosen = format ?? formatOf(text, file);
  if (chosen === 'pls') return { format: chosen, ...parsePls(text, file) };
  if (chosen === 'csv') return { format: chosen, ...parseLexiconTable(text, file) };
  return { ...parseLexiconLines(text), ...(format && { format }) };
}

export function writeLexicon(entries: readonly WrittenEntry[], format: LexiconFormat): string {
  if (format === 'pls') return writePls(entries);
  return format === 'csv' ? writeLexiconTable(entries) : writeLexiconLines(entries, format);
}

function formatOf(text: string, file: string): LexiconFormat | undefined {
  if (/^\s*<(\?xml|!--|(\w+:)?lexicon\s)/.test(text)) return 'pls';
  return isLexiconTable(text) ? 'csv' : lexiconFormatOfPath(file);
}
