import { InputError } from '../../errors.ts';
import { WORD_CLASSES, type DraftSegment, type DraftWord } from '../../transcript/types.ts';
import type { Span } from '../../transcript/types.ts';
import { splitWords } from '../../transcript/words.ts';
import { CLOCK, parseClock } from '../clock.ts';
import { hasHeader, parseDecimal, parseTable, type TableRow } from '../table.ts';
import { DRAFT_WARNINGS, splitAlternatives } from '../tier-labels.ts';
import type { DraftFile } from './source.ts';
import { checkSpan, groupAtPauses, spanOf, untimedWords } from './words.ts';

const TABLE = {
  columns: {
    segment: [],
    speaker: ['speaker name', 'participant', 'who'],
    start: ['start time', 'begin', 'begin time', 'tmin', 'from', 'start s', 'time'],
    end: ['end time', 'tmax', 'to', 'end s'],
    kind: [],
    text: ['word', 'transcript', 'transcription', 'utterance'],
    confidence: [],
    phones: [],
    alternatives: [],
    class: [],
    warning: [],
  },
  required: ['text'],
} as const;
type Row = TableRow<keyof typeof TABLE.columns>;

const KINDS = ['word', 'filler', 'unknown', 'alt'] as const;
const WHOLE_CLOCK = new RegExp(`^${CLOCK}$`);

export function isTimedTable(text: string): boolean {
  return hasHeader(text, { ...TABLE, required: ['text', 'start', 'end'] });
}

/** Earmark's CSV, with a token in each row, or any table with an utterance in each. */
export function parseTableDraft(text: string, file: string): DraftFile {
  const all = parseTable(text, file, TABLE);
  const ofKind = (kind: string): Row[] =>
    all.filter((row) => row.cells.kind.toLowerCase() === kind);
  const rows = all.filter(
    ({ cells }) => (cells.text || cells.alternatives) && !/^(note|warning)$/i.test(cells.kind),
  );
  const unit = isInMilliseconds(rows) ? 1000 : 1;
  const timed = (row: Row): Partial<Span> => timesOf(row, file, unit);
  const hasTokens = rows.every(({ cells }) => cells.kind !== '' || !/\s/.test(cells.text));
  const segments = hasTokens
    ? turnsOf(rows).flatMap((turn): DraftSegment[] => {
        const words = turn.map((row) => ({ ...tokenOf(row), ...timed(row) }));
        const { speaker, segment } = turn[0].cells;
        if (segment === '') return groupAtPauses(words, speaker || null);
        return [{ ...spanOf(words), speaker: speaker || null, words }];
      })
    : rows.map((row) => ({
        ...timed(row),
        speaker: row.cells.speaker || null,
        words: untimedWords(row.cells.text),
      }));
  return {
    segments,
    notes: ofKind('note').map((row) => ({ start: 0, end: 0, ...timed(row), text: row.cells.text })),
    warnings: ofKind('warning').map((row) => row.cells.text),
  };
}

/** Whisper's tables count in whole milliseconds, without saying so. */
function isInMilliseconds(rows: Row[]): boolean {
  const areWhole = rows.every(({ cells }) => /^\d+$/.test(cells.start + cells.end) && !cells.kind);
  const words = rows.reduce((sum, { cells }) => sum + splitWords(cells.text).length, 0);
  const length = rows.reduce((sum, { cells }) => sum + Number(cells.end) - Number(cells.start), 0);
  return areWhole && length / words > 20;
}

function turnsOf(rows: Row[]): Row[][] {
  const turns: Row[][] = [];
  for (const row of rows) {
    const open = turns.at(-1)?.[0].cells;
    if (open?.segment !== row.cells.segment || open.speaker !== row.cells.speaker) turns.push([]);
    turns.at(-1)?.push(row);
  }
  return turns;
}

function tokenOf({ cells }: Row): DraftWord {
  const kind = KINDS.find((name) => name === cells.kind.toLowerCase());
  const confidence = parseDecimal(cells.confidence);
  const wordClass = WORD_CLASSES.find((name) => name === cells.class.toLowerCase());
  const warning = DRAFT_WARNINGS.find((name) => name === cells.warning.toLowerCase());
  return {
    text: cells.text,
    ...(kind && { kind }),
    ...(confidence >= 0 && confidence <= 1 && { confidence }),
    ...(cells.phones && { phones: splitWords(cells.phones.toUpperCase()) }),
    ...(cells.alternatives && { alternatives: splitAlternatives(cells.alternatives) }),
    ...(wordClass && { wordClass }),
    ...(warning && { warning }),
  };
}

function timesOf({ line, cells }: Row, file: string, unit: number): Partial<Span> {
  const [start, end] = [cells.start, cells.end].map((cell) => {
    if (cell === '') return undefined;
    const seconds = WHOLE_CLOCK.test(cell) ? parseClock(cell) : parseDecimal(cell) / unit;
    if (seconds >= 0) return seconds;
    throw new InputError(file, `"${cell}" is not a time; write 62.5 or 00:01:02.5`, line);
  });
  if (start === undefined) return {};
  checkSpan({ start, end: end ?? start }, file, line);
  return end === undefined ? { start } : { start, end };
}
