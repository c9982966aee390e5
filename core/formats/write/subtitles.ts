import type { Transcript } from '../../transcript/types.ts';
import { formatClock } from '../clock.ts';
import { escapeMarkup } from '../markup.ts';
import { writeSpeakerLabels } from '../speakers.ts';
import { cutIntoCues, holdBriefCues, type Cue } from './cues.ts';
import { oneLine, wordsOf } from './exported.ts';
import { warningLines } from './text.ts';

const WARNING_SECONDS = 3;

/** Names the speaker wherever the turn changes. */
export function writeSrt(transcript: Transcript): string {
  const names = writeSpeakerLabels(transcript.segments);
  const labels = names.map((name, index) => (name && name !== names[index - 1] ? name : ''));
  const cues: Cue[] = cuesOf(transcript, labels);
  // SRT has no comments, so a warning is shown after the last words.
  for (const line of warningLines(transcript)) {
    const start = cues.at(-1)?.end ?? 0;
    cues.push({ start, end: start + WARNING_SECONDS, lines: [line] });
  }
  return cues
    .map(
      (cue, index) => `${index + 1}\n${timingOf(cue, ',')}\n${escapeSrt(cue.lines.join('\n'))}\n\n`,
    )
    .join('');
}

export function writeVtt(transcript: Transcript): string {
  const notes = (transcript.warnings ?? []).map(
    (warning) => `NOTE Warning: ${escapeMarkup(oneLine(warning))}`,
  );
  const cues = cuesOf(transcript, []).map((cue) => {
    const voice = cue.speaker === null ? '' : `<v ${escapeMarkup(cue.speaker)}>`;
    return `${timingOf(cue, '.')}\n${voice}${escapeMarkup(cue.lines.join('\n'))}`;
  });
  return `${['WEBVTT', ...notes, ...cues].join('\n\n')}\n`;
}

function cuesOf(transcript: Transcript, labels: string[]): (Cue & { speaker: string | null })[] {
  const cues = transcript.segments.flatMap((segment, index) => {
    const own = cutIntoCues(segment.tokens.flatMap(wordsOf), labels[index] ?? '');
    return own.map((cue) => ({ ...cue, speaker: segment.speaker }));
  });
  return holdBriefCues(
    cues.sort((a, b) => a.start - b.start),
    transcript.duration,
  );
}

function timingOf({ start, end }: Cue, decimalMark: '.' | ','): string {
  return `${formatClock(start, decimalMark)} --> ${formatClock(end, decimalMark)}`;
}

/** Not every player decodes entities in SRT, so only what could be taken for markup gets one. */
function escapeSrt(text: string): string {
  return text
    .replace(/&(?=#?\w+;)/g, '&amp;')
    .replace(/<(?! )([^<>\n]*>)?/g, (tag) => tag.replace('<', '&lt;').replace('>', '&gt;'))
    .replace(/(?<=[-–—])>/g, '&gt;')
    .replace(/\{(?=\\|[A-Za-z]:)|\\(?=[Nnh])/g, (mark) => `&#${mark.charCodeAt(0)};`);
}
