import { InputError } from '../../errors.ts';
import type { DraftSegment, DraftWord, Span } from '../../transcript/types.ts';
import { CLOCK, parseClock } from '../clock.ts';
import { decodeEntities } from '../markup.ts';
import { WARNING_LINE } from '../write/text.ts';
import { inTimeOrder, type DraftFile } from './source.ts';
import { findSpeakerLabels, speakerNamed } from '../speakers.ts';
import { checkSpan, untimedWords } from './words.ts';

export type SubtitleFormat = 'srt' | 'vtt';

interface Cue extends Span {
  lines: string[];
}

export const CUE_TIMING = new RegExp(String.raw`^(${CLOCK})\s*(?:--|[–—])>\s*(${CLOCK})(?:\s|$)`);
const BROKEN_TIMING = /^\d+:\d\S*\s*(-+>|$)|^\S*\s*-->\s*\d+:\d|^\d+:\d+:\d+[.,]\d+\s/;
const VTT_BLOCK = /^(NOTE|STYLE|REGION|Region:)(\s|$)/;
const VOICE = /<v(?:\.[^\s<>]*)?(?:\s([^<>]*))?>/;
const WORD_TIME = new RegExp(`<(${CLOCK})>`);
const VTT_TAG = /<rt>[^<]*<\/rt>|<\/?[a-z][^<>]*>/gi;
const SRT_TAG = /<\/?(?:[bius]|font|span|br)(?:\s[^<>]*|\/)?>|\{(?:\\|[A-Za-z]:)[^{}]*\}/gi;
const CLOSED_TAG = /<(\w+)(?:\s[^<>]{0,200})?>([^<]*)<\/\1>/g;

export function parseSubtitles(text: string, file: string, format: SubtitleFormat): DraftFile {
  const { cues, warnings } = findCues(text, file, format);
  const turns = withoutRollingRepeats(cues).flatMap((cue) => turnsOf(cue, format));
  const hasVoices = turns.some((turn) => turn.voice !== undefined);
  const labels = hasVoices ? [] : findSpeakerLabels(turns.map((turn) => turn.text));
  let speaker: string | null = null;
  const segments = turns.map(({ start, end, voice, text }, index): DraftSegment => {
    const label = labels[index];
    if (hasVoices || label) speaker = speakerNamed(decodeEntities(voice ?? label?.name ?? ''));
    return { start, end, speaker, words: wordsOf(label?.rest ?? text, { start, end }) };
  });
  return { segments: inTimeOrder(segments), warnings };
}

/** Goes by the timing lines, since blank lines are so often doubled or missing. */
function findCues(
  text: string,
  file: string,
  format: SubtitleFormat,
): { cues: Cue[]; warnings: string[] } {
  const lines = text.split('\n').map((line) => line.trim());
  const cues: Cue[] = [];
  const warnings: string[] = [];
  let isComment = false;
  for (const [index, line] of lines.entries()) {
    const opensBlock = !lines[index - 1];
    const timing = CUE_TIMING.exec(line);
    const cue = cues.at(-1);
    if (line === '') {
      isComment = false;
    } else if (timing) {
      const span = { start: parseClock(timing[1]), end: parseClock(timing[2]) };
      checkSpan(span, file, index + 1);
      if (cue && endsInIdentifier(cue, lines, index, format)) cue.lines.pop();
      cues.push({ ...span, lines: [] });
      isComment = false;
    } else if (isComment || (format === 'vtt' && opensBlock && VTT_BLOCK.test(line))) {
      isComment = true;
      if (line.startsWith('NOTE Warning: ')) warnings.push(decodeEntities(line.slice(14)));
    } else if (WARNING_LINE.test(line)) {
      warnings.push(decodeEntities(line.replace(WARNING_LINE, '$1')));
    } else if (isBrokenTiming(line, lines[index - 1] ?? '')) {
      throw new InputError(file, `"${line.slice(0, 60)}" is not a start --> end time`, index + 1);
    } else {
      cue?.lines.push(line);
    }
  }
  if (cues.length === 0 && !/^\s*WEBVTT/i.test(text)) {
    throw new InputError(
      file,
      'it has no cues: no line reads like 00:00:01,000 --> 00:00:02,000',
      1,
    );
  }
  return { cues, warnings };
}

/** A time with no arrow may be what is said, unless it comes straight after a cue's number. */
function isBrokenTiming(line: string, before: string): boolean {
  return BROKEN_TIMING.test(line) && (line.includes('>') || /^\d+$/.test(before));
}

/** Whether the line last taken for text was in fact the number or name of the next cue. */
function endsInIdentifier(
  cue: Cue,
  lines: string[],
  timing: number,
  format: SubtitleFormat,
): boolean {
  const last = cue.lines.at(-1);
  if (last === undefined) return false;
  const touchesTiming = lines[timing - 1] !== '';
  if (touchesTiming && lines[timing - 2] === '' && format === 'vtt') return true;
  if (!/^\d+$/.test(last)) return false;
  const standsAlone = lines[lines.lastIndexOf(last, timing) - 1] === '';
  return touchesTiming || (standsAlone && cue.lines.length > 1);
}

/** YouTube's captions show each line again above the next, then without word times. */
function withoutRollingRepeats(cues: Cue[]): Cue[] {
  if (!cues.some((cue) => cue.lines.some((line) => line.includes('><c> ')))) return cues;
  let previous = '';
  return cues.map((cue) => {
    const lines = cue.lines.filter((line) => line !== previous);
    if (lines.length > 0) previous = lines[lines.length - 1].replace(/<[^<>]*>/g, '');
    return { ...cue, lines };
  });
}

interface Turn extends Span {
  voice?: string;
  /** Without styling, but still with entities and word times. */
  text: string;
}

function turnsOf({ start, end, lines }: Cue, format: SubtitleFormat): Turn[] {
  const [opening, ...voiced] = lines.join(' ').split(VOICE);
  const turns: Turn[] = [{ start, end, text: withoutStyling(opening, format) }];
  for (let index = 0; index < voiced.length; index += 2) {
    const text = withoutStyling(voiced[index + 1].replaceAll('</v>', ''), format);
    turns.push({ start, end, voice: voiced[index]?.trim() ?? '', text });
  }
  return turns.filter((turn) => turn.text !== '');
}

function withoutStyling(text: string, format: SubtitleFormat): string {
  if (format === 'vtt') return text.replace(VTT_TAG, '').trim();
  const spaced = text.replace(/\\[Nh]|<br ?\/?>/g, ' ');
  return spaced.replace(SRT_TAG, '').replace(CLOSED_TAG, '$2').trim();
}

function wordsOf(text: string, cue: Span): DraftWord[] {
  const parts = text.split(WORD_TIME);
  if (parts.length === 1) return untimedWords(decodeEntities(text));
  const words: DraftWord[] = [];
  let isWordOpen = false;
  for (let index = 0; index < parts.length; index += 2) {
    const start = index === 0 ? cue.start : parseClock(parts[index - 1]);
    const end = index + 1 < parts.length ? parseClock(parts[index + 1]) : cue.end;
    const own = untimedWords(decodeEntities(parts[index]));
    const continued = isWordOpen && /^\S/.test(parts[index]) ? words.pop() : undefined;
    isWordOpen = /\S$/.test(parts[index]);
    if (own.length === 0) continue;
    own[0] = { start, ...continued, text: (continued?.text ?? '') + own[0].text };
    own[own.length - 1].end = Math.max(start, end);
    for (const word of own) words.push(word);
  }
  return words;
}
