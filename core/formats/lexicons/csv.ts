import { EarmarkError } from '../../errors.ts';
import { parsePhones, toIpaText } from '../../lexicon/ipa.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import { WORD_CLASSES, type WordClass } from '../../transcript/types.ts';
import { formatCsv, hasHeader, parseTable } from '../table.ts';
import { collectEntries, type ReadEntries, type WrittenEntry } from './entries.ts';

const TABLE = {
  columns: {
    word: ['words', 'spelling', 'grapheme', 'term', 'headword', 'lexeme', 'orthography', 'text'],
    phones: ['pronunciation', 'pronunciations', 'phonemes', 'arpabet', 'transcription'],
    ipa: [],
    class: ['word class'],
    language: [],
    gloss: ['meaning', 'translation'],
    note: ['notes', 'comment'],
    count: [],
  },
  required: ['word'],
} as const;

/** Goes by the header, since a line such as "word W ER D" also starts with a column's name. */
export function isLexiconTable(text: string): boolean {
  const others = ['phones', 'ipa', 'class', 'language', 'gloss', 'note'] as const;
  return others.some((other) => hasHeader(text, { ...TABLE, required: ['word', other] }));
}

/** Without a header, the columns are the word and its phones. */
export function parseLexiconTable(text: string, file: string): ReadEntries {
  const delimiter = /[\t,;]/.exec(text)?.[0] ?? ',';
  const isHeaded = isLexiconTable(text) || hasHeader(text.trimStart().split('\n', 1)[0], TABLE);
  const rows = parseTable(text, file, {
    ...TABLE,
    ...(!isHeaded && { assumed: { delimiter, names: ['word', 'phones'] } }),
  });
  const items = rows.map((row) => ({
    ...row,
    text: Object.values(row.cells).filter(Boolean).join(', '),
  }));
  return collectEntries(items, ({ cells }) => {
    const { word, language, gloss, note } = cells;
    if (/^total$/i.test(word) && cells.count && !cells.phones && !cells.ipa) {
      throw new EarmarkError("this looks like a spreadsheet's sum");
    }
    const labels = {
      ...(cells.class && { wordClass: classNamed(cells.class) }),
      ...(language && { language }),
      ...(gloss && { gloss }),
      ...(note && { note }),
      ...(/^\d+$/.test(cells.count) && { count: Number(cells.count) }),
    };
    return variantsOf(cells).map((phones) => ({ word, phones, ...labels }));
  });
}

/** A row for each pronunciation. The only format that holds all of a word's labels. */
export function writeLexiconTable(entries: readonly WrittenEntry[]): string {
  const rows = entries.flatMap(
    ({ word, pronunciations, wordClass, language, gloss, note, count }) =>
      pronunciations.map((phones) => {
        const labels = [wordClass, language, gloss, note, count].map((label) => label ?? '');
        return [word, phones.join(' '), toIpaText(phones), ...labels];
      }),
  );
  return formatCsv([Object.keys(TABLE.columns), ...rows]);
}

function variantsOf({ phones, ipa }: { phones: string; ipa: string }): Pronunciation[] {
  if (phones === '' && ipa === '') return [[]];
  return (phones || ipa)
    .split(/[,;|]/)
    .map((text) => parsePhones(text.trim(), phones ? undefined : 'ipa'));
}

function classNamed(name: string): WordClass {
  const wordClass = WORD_CLASSES.find((known) => known === name.toLowerCase());
  if (wordClass) return wordClass;
  throw new EarmarkError(`the class "${name}" is not one of ${WORD_CLASSES.join(', ')}`);
}
