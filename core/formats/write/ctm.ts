import type { Token, Transcript } from '../../transcript/types.ts';
import { milliseconds } from '../clock.ts';
import { oneLine, wordsOf } from './exported.ts';

/** A word to a line, in order of time. Type and speaker follow where there are speakers. */
export function writeCtm({ audio, segments, warnings = [] }: Transcript): string {
  const hasSpeakers = segments.some((segment) => segment.speaker !== null);
  const recording = recordingIdOf(audio);
  const lines = segments
    .flatMap(({ speaker, tokens }) => tokens.flatMap(wordsOf).map((word) => ({ word, speaker })))
    .sort((a, b) => a.word.start - b.word.start)
    .map(({ word, speaker }) => {
      const start = milliseconds(word.start);
      const times = [start, milliseconds(word.end) - start].map((time) => (time / 1000).toFixed(3));
      const fields = [recording, 1, ...times, word.text, word.confidence.toFixed(3)];
      if (hasSpeakers) fields.push(typeOf(word), speaker?.replaceAll(' ', '_') ?? 'unknown');
      return fields.join(' ');
    });
  const comments = warnings.map((warning) => `;; Warning: ${oneLine(warning)}`);
  return [...comments, ...lines].map((line) => `${line}\n`).join('');
}

/** The audio's name as one field of a CTM or STM line. */
export function recordingIdOf(audio: string): string {
  const stem = (audio.split(/[\\/]/).at(-1) ?? '').replace(/(?<=.)\.[^.]*$/, '');
  return stem.normalize('NFC').replace(/^[;#]|\s/g, '_') || 'audio';
}

function typeOf({ kind }: Token): string {
  if (kind === 'filler') return 'fp';
  return kind === 'unknown' ? 'un-lex' : 'lex';
}
