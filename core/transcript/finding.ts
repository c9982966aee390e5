import type { TokenRange } from './reviewing.ts';
import type { Token } from './types.ts';

export interface Query {
  text: string;
  matchCase?: boolean;
  wholeWords?: boolean;
}

/** The tokens that a match touches, and where it lies in their text, joined by spaces. */
export interface Match extends TokenRange {
  from: number;
  to: number;
}

const APOSTROPHES = /['’ʼ]/g;
const LETTER = '[\\p{L}\\p{N}\\p{M}]';

/** Matches the query as plain text, whatever its spacing and kind of apostrophe. */
export function patternOf({ text, matchCase, wholeWords }: Query): RegExp | undefined {
  const plain = text.normalize('NFC').trim();
  if (plain === '') return undefined;
  const source = plain
    .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
    .replace(APOSTROPHES, APOSTROPHES.source)
    .replace(/\s+/g, ' ');
  const bounded = wholeWords ? `(?<!${LETTER}'?)${source}(?!'?${LETTER})` : source;
  return new RegExp(bounded, matchCase ? 'gu' : 'giu');
}

/** A match may run over tokens that `isShown` hides. */
export function findMatches(
  tokens: readonly Token[],
  pattern: RegExp,
  isShown: (token: Token) => boolean,
): Match[] {
  const starts: { index: number; offset: number }[] = [];
  let text = '';
  for (const [index, token] of tokens.entries()) {
    if (token.text === '' || !isShown(token)) continue;
    starts.push({ index, offset: text.length });
    text += `${token.text} `;
  }
  const tokenAt = (offset: number): number =>
    starts[starts.findLastIndex((start) => start.offset <= offset)].index;
  return [...text.matchAll(pattern)].map((match) => {
    const to = match.index + match[0].length;
    return { first: tokenAt(match.index), end: tokenAt(to - 1) + 1, from: match.index, to };
  });
}
