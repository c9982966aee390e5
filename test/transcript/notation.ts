import fc from 'fast-check';
import type { Token } from '../../core/transcript/types.ts';

const MARKS: Record<string, Partial<Token>> = {
  '!': { origin: 'typed' },
  '+': { origin: 'confirmed' },
  '=': { origin: 'draft' },
  '?': { kind: 'unknown', phones: ['AH'] },
  '~': { kind: 'filler' },
  '*': { confidence: 0.2 },
};

/**
 * Tokens of one second each, from `start` on. A word may follow a mark: ! typed, + confirmed,
 * = draft, ? unknown, ~ filler, * doubtful. `_` is a pause, and each `>` adds a second to a word.
 */
export function tokens(notation: string, start = 0): Token[] {
  let time = start;
  return notation
    .split(' ')
    .filter(Boolean)
    .flatMap((word) => {
      const from = time;
      time += word.split('>').length;
      if (word === '_') return [];
      const mark = MARKS[word[0]];
      const text = word.slice(mark ? 1 : 0).replaceAll('>', '');
      return { kind: 'word', text, start: from, end: time, confidence: 0.9, ...mark } as Token;
    });
}

/** Such as `the@0-1 !cat@1-2`; noise has no text. */
export function timed(list: readonly Token[]): string {
  const markOf = ({ origin }: Token) =>
    ({ typed: '!', confirmed: '+', draft: '=', none: '' })[origin ?? 'none'];
  return list.map((token) => `${markOf(token)}${token.text}@${token.start}-${token.end}`).join(' ');
}

export const SEEDED = { seed: 20, numRuns: 300 };

export const anyWord = fc.constantFrom(
  'a',
  'the',
  'cat',
  'Cat',
  'sat.',
  'on',
  'mat,',
  'um',
  "it's",
  '—',
);

export const anyTokens = fc
  .array(fc.tuple(fc.constantFrom('', '', '', '!', '+', '=', '?', '~', '*', '*', '_ '), anyWord), {
    minLength: 1,
    maxLength: 12,
  })
  .map((words) => tokens(words.map((word) => word.join('')).join(' ')));

export function isInOrder(list: readonly Token[]): boolean {
  return list.every(
    ({ start, end }, index) => start <= end && start >= (list[index - 1]?.end ?? 0),
  );
}
