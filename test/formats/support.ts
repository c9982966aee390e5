import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { readDraftFile, type DraftOptions } from '../../core/formats/drafts.ts';
import type { Draft, Token, Transcript } from '../../core/transcript/types.ts';

export const SEEDED = { seed: 7, numRuns: 60 };

export const folder = mkdtempSync(join(tmpdir(), 'earmark-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function saved(name: string, content: string | Uint8Array): string {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

/** Each paragraph as "start-end speaker: words", with the parts that it has. */
export function outline({ segments }: Draft): string[] {
  return segments.map(({ start, end, speaker, words }) => {
    const time = start === undefined ? '' : `${start}-${end ?? ''} `;
    return `${time}${speaker === null ? '' : `${speaker}: `}${words.map((w) => w.text).join(' ')}`;
  });
}

export async function outlineOf(
  name: string,
  content: string | Uint8Array,
  options?: DraftOptions,
) {
  return outline(await readDraftFile(saved(name, content), options));
}

export function word(text: string, start: number, end: number, rest: Partial<Token> = {}): Token {
  return { kind: 'word', text, start, end, confidence: 0.9, ...rest };
}

export function spoken(text: string, speaker: string | null = null, start = 0): Transcript {
  const tokens = text
    .split(' ')
    .map((one, i) => word(one, start + i * 0.25, start + (i + 1) * 0.25));
  const end = tokens[tokens.length - 1].end;
  return { audio: 'talk.mp3', duration: end, segments: [{ start, end, speaker, tokens }] };
}

export const TALK: Transcript = {
  audio: 'talk.mp3',
  duration: 61.2,
  segments: [
    {
      start: 0.4,
      end: 3.1,
      speaker: 'Dr Müller',
      tokens: [
        word('near', 0.4, 0.7, {
          phoneTimes: [
            { phone: 'N', start: 0.4, end: 0.5 },
            { phone: 'IH', start: 0.5, end: 0.6 },
            { phone: 'R', start: 0.6, end: 0.7 },
          ],
          rivals: [{ text: 'ear', start: 0.4, end: 0.7, probability: 0.1 }],
          origin: 'confirmed',
        }),
        word('um', 0.7, 1.1, { kind: 'filler' }),
        word('ashlund', 1.2, 1.9, {
          kind: 'unknown',
          phones: ['AE', 'SH', 'L', 'AH', 'N', 'D'],
          alternatives: ['ashland', 'ash land'],
        }),
        word("who aren't", 2, 2.6, {
          kind: 'alt',
          confidence: 0.35,
          alternatives: ["weren't", 'who are'],
          parts: [word('who', 2, 2.2), word("aren't", 2.2, 2.6)],
        }),
        word('', 2.6, 3.1, { kind: 'noise' }),
      ],
    },
    { start: 2.5, end: 3, speaker: 'Bo', tokens: [word('Yes.', 2.5, 3)] },
  ],
};
