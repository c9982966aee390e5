import type { Transcript } from '../../transcript/types.ts';
import { roundToThousandths as round } from '../clock.ts';
import { formatCsv } from '../table.ts';
import { joinAlternatives } from '../tier-labels.ts';

const COLUMNS = [
  'segment',
  'speaker',
  'start',
  'end',
  'kind',
  'text',
  'confidence',
  'phones',
  'alternatives',
  'class',
  'warning',
] as const;
type Row = Partial<Record<(typeof COLUMNS)[number], string | number | null>>;

/** A token to a row, then the notes and warnings. */
export function writeCsv({ segments, notes = [], warnings = [] }: Transcript): string {
  const tokenRows = segments.flatMap(({ speaker, tokens }, index) =>
    tokens.map((token): Row => ({
      segment: index + 1,
      speaker,
      start: round(token.start),
      end: round(token.end),
      kind: token.kind,
      text: token.text,
      confidence: round(token.confidence),
      phones: token.phones?.join(' '),
      alternatives: joinAlternatives(token.alternatives ?? []),
      class: token.wordClass,
      warning: token.warning,
    })),
  );
  const rows: Row[] = [
    ...tokenRows,
    ...notes.map(({ start, end, text }) => ({
      kind: 'note',
      start: round(start),
      end: round(end),
      text,
    })),
    ...warnings.map((text) => ({ kind: 'warning', text })),
  ];
  return formatCsv([COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column] ?? ''))]);
}
