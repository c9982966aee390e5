import type { Transcript } from '../../transcript/types.ts';
import { formatClock } from '../clock.ts';
import type { ExportOptions } from '../names.ts';
import { writeSpeakerLabels } from '../speakers.ts';
import { textOf } from './exported.ts';

export interface Paragraph {
  time: string | null;
  label: string | null;
  text: string;
}

export const WARNING_LINE = /^\[Warning: (.*)\]$/;

export function writeText(transcript: Transcript, options: ExportOptions): string {
  const lines = paragraphsOf(transcript, options).map(({ time, label, text }) =>
    [time, label, text].filter((part) => part !== null).join(' '),
  );
  return [...lines, ...warningLines(transcript)].map((line) => `${line}\n`).join('\n');
}

export function paragraphsOf({ segments }: Transcript, { times }: ExportOptions): Paragraph[] {
  const labels = writeSpeakerLabels(segments);
  return segments.map((segment, index) => ({
    time: times ? `[${formatClock(segment.start)}]` : null,
    label: labels[index],
    text: textOf(segment.tokens),
  }));
}

/** Keeps an incomplete transcript from passing for a whole one. */
export function warningLines({ warnings = [] }: Transcript): string[] {
  return warnings.map((warning) => `[Warning: ${warning.replace(/\s+/g, ' ')}]`);
}
