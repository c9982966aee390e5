import type { Token, Transcript } from '../../transcript/types.ts';
import { roundToThousandths as round } from '../clock.ts';

export const JSON_VERSION = 1;

/** The public shape of a transcript. Fields may be added, never renamed. */
export function writeJson(transcript: Transcript): string {
  const { audio, duration, segments, notes = [], warnings = [] } = transcript;
  const published = {
    version: JSON_VERSION,
    audio,
    duration: round(duration),
    segments: segments.map(({ start, end, speaker, tokens }) => ({
      start: round(start),
      end: round(end),
      speaker,
      tokens: tokens.map(publishedToken),
    })),
    ...(notes.length > 0 && {
      notes: notes.map(({ start, end, text }) => ({ start: round(start), end: round(end), text })),
    }),
    ...(warnings.length > 0 && { warnings }),
  };
  return `${JSON.stringify(published, null, 2)}\n`;
}

function publishedToken(token: Token): Token {
  const { kind, text, phones = [], alternatives = [], wordClass, warning } = token;
  return {
    kind,
    text,
    start: round(token.start),
    end: round(token.end),
    confidence: round(token.confidence),
    ...(kind === 'unknown' && { phones, alternatives, wordClass }),
    ...(kind === 'alt' && { alternatives }),
    ...(warning && { warning }),
  };
}
