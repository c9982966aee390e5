import type { DraftSegment, Span } from '../../transcript/types.ts';
import { CLOCK, parseClock } from '../clock.ts';
import { WARNING_LINE } from '../write/text.ts';
import type { DraftFile } from './source.ts';
import { findSpeakerLabels, speakerNamed } from '../speakers.ts';
import { untimedWords } from './words.ts';

interface Line extends Partial<Span> {
  text: string;
}

const FULL_CLOCK = String.raw`\d{1,3}:\d\d:\d\d(?:[.,]\d{1,9})?`;
const ARROW = String.raw`\s*(?:-+>?|–)\s*`;
const NAME = String.raw`(?<name>\p{Lu}[^:[\]()]{0,59}?)`;
const TIMED_LINES = [
  String.raw`^[[(](?<start>${CLOCK})(?:${ARROW}(?<end>${CLOCK}))?[\])]:?\s*`,
  String.raw`^(?<start>${FULL_CLOCK})(?:${ARROW}(?<end>${CLOCK}))?(?:\s+|$)`,
  String.raw`^(?<start>${CLOCK})$`,
  // As Rev, Otter and Teams head a turn: "Anna (01:02):" and "Anna  1:02".
  String.raw`^${NAME}:? ?[[(](?<start>${CLOCK})[\])](?::\s*|$)`,
  String.raw`^${NAME}: [[(](?<start>${CLOCK})[\])]\s*`,
  String.raw`^${NAME}(?: {2,}|\t)(?<start>${CLOCK})$`,
].map((source) => new RegExp(source, 'u'));
const AUDACITY_LABEL = /^(\d+[.,]\d+)\t(\d+[.,]\d+)\t/;
const INLINE_TIME = new RegExp(String.raw`\[${CLOCK}\]|#${FULL_CLOCK}-\d#`, 'g');

const NARROWEST_WRAP = 50;
const WIDEST_WRAP = 120;

/** A paragraph to a line, with or without speaker labels and times. */
export function parsePlainText(text: string): DraftFile {
  const written = unwrap(text.split('\n').map((line) => line.trim())).filter((line) => line !== '');
  const warnings = written.flatMap((line) => WARNING_LINE.exec(line)?.[1] ?? []);
  const lines = written.filter((line) => !WARNING_LINE.test(line)).map(takeTimes);
  const labels = findSpeakerLabels(lines.map((line) => line.text));
  const segments: DraftSegment[] = [];
  let speaker: string | null = null;
  let times: Partial<Span> = {};
  for (const [index, { text: whole, ...ownTimes }] of lines.entries()) {
    const label = labels[index];
    if (label) speaker = speakerNamed(label.name);
    times = { ...times, ...ownTimes };
    const words = untimedWords((label?.rest ?? whole).replace(INLINE_TIME, ' '));
    // A label or a time alone on its line belongs to the text below it.
    if (words.length === 0) continue;
    segments.push({ ...times, speaker, words });
    times = {};
  }
  return { segments, warnings };
}

function takeTimes(line: string): Line {
  const label = AUDACITY_LABEL.exec(line);
  if (label) {
    const [start, end] = [label[1], label[2]].map((time) => Number(time.replace(',', '.')));
    return { start, end: Math.max(start, end), text: line.slice(label[0].length) };
  }
  for (const pattern of TIMED_LINES) {
    const match = pattern.exec(line);
    if (!match?.groups) continue;
    const { name, end } = match.groups;
    const start = parseClock(match.groups.start);
    const text = `${name ? `${name.trim()}: ` : ''}${line.slice(match[0].length)}`;
    return { start, ...(end && { end: Math.max(start, parseClock(end)) }), text };
  }
  return { text: line };
}

/** Joins lines again where an editor broke them at a fixed width. */
function unwrap(lines: string[]): string[] {
  const width = lines.reduce((widest, line) => Math.max(widest, line.length), 0);
  if (width < NARROWEST_WRAP || width > WIDEST_WRAP) return lines;
  const follows = lines.map((line, index) => index > 0 && line !== '' && lines[index - 1] !== '');
  const overflows = lines.map(
    (line, index) =>
      follows[index] &&
      !/^([[(]?\d+:\d|[^:]{1,30}:(\s|$))/.test(line) &&
      lines[index - 1].length + 1 + line.split(' ')[0].length > width,
  );
  const count = (flags: boolean[]): number => flags.filter(Boolean).length;
  if (count(overflows) < Math.max(2, count(follows) / 2)) return lines;
  const joined: string[] = [];
  lines.forEach((line, index) => joined.push(overflows[index] ? `${joined.pop()} ${line}` : line));
  return joined;
}
