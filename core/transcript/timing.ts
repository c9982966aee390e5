import { roundTime } from './tokens.ts';
import type { Span, Token } from './types.ts';
import { isFiller } from './words.ts';

/** No token is squeezed below this where there is room, so that each can be clicked and played. */
export const SHORTEST_SECONDS = 0.02;

/** Tokens for typed words, which share `span` by their lengths. */
export function typedTokens(words: readonly string[], { start, end }: Span): Token[] {
  const total = words.reduce((sum, word) => sum + word.length + 1, 0);
  let passed = 0;
  const timeAt = (): number => roundTime(start + ((end - start) * passed) / total);
  return words.map((text, index) => {
    const from = index === 0 ? start : timeAt();
    passed += text.length + 1;
    const to = index === words.length - 1 ? end : timeAt();
    const kind = isFiller(text) ? 'filler' : 'word';
    return { kind, text, start: from, end: to, confidence: 1, origin: 'typed' };
  });
}

/** The token at other times. Its phones stretch with it. */
export function retimed(token: Token, { start, end }: Span): Token {
  if (start === token.start && end === token.end) return token;
  const scale = (end - start) / (token.end - token.start || 1);
  const move = (time: number): number => roundTime(start + (time - token.start) * scale);
  const phoneTimes = token.phoneTimes?.map((one) => ({
    ...one,
    start: move(one.start),
    end: move(one.end),
  }));
  return { ...token, start, end, ...(phoneTimes && { phoneTimes }) };
}

/**
 * Gives tokens `first` to `last` the span `to`, within `limits`. The tokens beside them yield, but
 * keep a sliver each, so that none is lost or passed.
 */
export function moveTokens(
  tokens: readonly Token[],
  { first, last, to, limits }: { first: number; last: number; to: Span; limits: Span },
): Token[] {
  const [before, after] = [tokens[first - 1], tokens[last + 1]];
  const from = { start: tokens[first].start, end: tokens[last].end };
  const earliest = Math.min(from.start, before ? before.start + SHORTEST_SECONDS : limits.start);
  const latest = Math.max(from.end, after ? after.end - SHORTEST_SECONDS : limits.end);
  const start = roundTime(Math.max(earliest, Math.min(to.start, latest - SHORTEST_SECONDS)));
  const end = roundTime(Math.min(latest, Math.max(to.end, start + SHORTEST_SECONDS)));
  const scale = (end - start) / (from.end - from.start || 1);
  const move = (time: number): number => roundTime(start + (time - from.start) * scale);
  return tokens.map((token, index) => {
    if (index === first - 1) return retimed(token, { ...token, end: Math.min(token.end, start) });
    if (index === last + 1) return retimed(token, { ...token, start: Math.max(token.start, end) });
    if (index < first || index > last) return token;
    return retimed(token, {
      start: move(token.start),
      end: index === last ? end : move(token.end),
    });
  });
}
