import { capitalize, keepPunctuation, startsSentence } from './capitals.ts';
import { typedTokens } from './timing.ts';
import { keysOf, liesIn, middleOf, noiseAt, sharedSeconds, spanOf, textOf } from './tokens.ts';
import type { Span, Token } from './types.ts';
import { isFiller, splitWords, wordKey } from './words.ts';

export type Mark = 'unknown' | 'filler' | 'fragment' | 'noise';

/** Tokens `first` up to, but not including, `end`. Empty where a span holds none. */
export interface TokenRange {
  first: number;
  end: number;
}

/** The tokens that lie in `span`. With `orNearest`, failing those, the one that most overlaps it. */
export function rangeAt(tokens: readonly Token[], span: Span, orNearest = true): TokenRange {
  // A token of no length on the edge of a longer span belongs to the neighbour.
  const isInside = (token: Token): boolean =>
    liesIn(token, span) &&
    (token.start < token.end || span.start === span.end || !isOnEdge(token, span));
  let first = tokens.findIndex(isInside);
  if (first >= 0) return { first, end: tokens.findLastIndex(isInside) + 1 };
  const shares = tokens.map((token) => sharedSeconds(token, span));
  const most = Math.max(0, ...shares);
  if (orNearest && most > 0) return { first: shares.indexOf(most), end: shares.indexOf(most) + 1 };
  first = tokens.findLastIndex((token) => middleOf(token) < middleOf(span)) + 1;
  return { first, end: first };
}

function isOnEdge(token: Token, span: Span): boolean {
  return token.start === span.start || token.start === span.end;
}

export function spliced(
  tokens: readonly Token[],
  { first, end }: TokenRange,
  fresh: Token[],
): Token[] {
  return [...tokens.slice(0, first), ...fresh, ...tokens.slice(end)];
}

/** The token as a person vouched for it: a guess becomes a word, and its doubts are dropped. */
export function confirmed(token: Token): Token[] {
  if (token.kind === 'noise' || (token.origin === 'typed' && token.kind !== 'unknown'))
    return [token];
  const { phoneTimes } = token;
  const words = typedTokens(splitWords(token.text), token);
  return words.map((word) => ({
    ...word,
    ...(token.kind === 'filler' && { kind: token.kind }),
    ...(words.length === 1 && phoneTimes && { phoneTimes }),
    origin: 'confirmed',
  }));
}

/** The tokens for `text` in the place of a range, with the punctuation and capital that it had. */
export function resolved(
  tokens: readonly Token[],
  range: TokenRange,
  text: string,
  span: Span,
): Token[] {
  const old = tokens.slice(range.first, range.end);
  const place = old.length > 0 ? spanOf(old) : span;
  const bare = splitWords(text).join(' ');
  if (bare === '') return [noiseAt(place)];
  const hadCapital = /^\P{L}*\p{Lu}/u.test(textOf(old)) && startsSentence(tokens, range.first);
  const words = splitWords(keepPunctuation(hadCapital ? capitalize(bare) : bare, textOf(old)));
  const spoken = old.filter((token) => token.text !== '');
  const isSame = words.length === spoken.length && `${words.map(wordKey)}` === `${keysOf(spoken)}`;
  if (!isSame) return typedTokens(words, place);
  return spoken.flatMap((token, index) => confirmed({ ...token, text: words[index] }));
}

/** One token of the given kind over `span`, in the place of `old`, which may be empty. */
export function marked(old: readonly Token[], span: Span, mark: Mark): Token {
  if (mark === 'noise') return noiseAt(span);
  const letters = keysOf(old).join('');
  const token = { ...span, confidence: 1, origin: 'typed' as const };
  if (mark === 'fragment') return { ...token, kind: 'word', text: `${letters}-` };
  if (mark === 'filler') {
    const guess = /m/.test(letters) ? 'um' : 'uh';
    return { ...token, kind: 'filler', text: isFiller(letters) ? letters : guess };
  }
  if (old.length === 1 && old[0].kind === 'unknown') return { ...old[0], ...token };
  return { ...token, kind: 'unknown', text: letters || '?' };
}
