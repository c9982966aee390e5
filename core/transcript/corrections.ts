import { regionsOf } from './regions.ts';
import { identityOf, isReviewed, overlaps, textOf } from './tokens.ts';
import type { Span, Token } from './types.ts';

export interface Correction extends Span {
  /** What stood there before; empty for an insertion. */
  guess: string;
  /** Equal to `guess` for a confirmation; empty for a deletion. */
  text: string;
}

/** The tokens of `tokens` that `others` lacks, in order of time. */
export function missingFrom(tokens: readonly Token[], others: readonly Token[]): Token[] {
  const known = new Set(others.map(identityOf));
  return tokens.filter((token) => !known.has(identityOf(token))).sort((a, b) => a.start - b.start);
}

/** Without the tokens that alignment only moved. */
function changedIn(tokens: readonly Token[], others: readonly Token[]): Token[] {
  const wordOf = ({ kind, origin, text }: Token): string => `${kind} ${origin} ${text}`;
  const places = new Map<string, Token[]>();
  for (const other of missingFrom(others, tokens)) {
    const same = places.get(wordOf(other)) ?? [];
    same.push(other);
    places.set(wordOf(other), same);
  }
  return missingFrom(tokens, others).filter(
    (token) =>
      token.text === '' || !places.get(wordOf(token))?.some((other) => overlaps(other, token)),
  );
}

/** What a person corrected or confirmed by putting `inserted` in the place of `removed`. */
export function correctionsIn(removed: readonly Token[], inserted: readonly Token[]): Correction[] {
  return regionsOf(changedIn(removed, inserted), changedIn(inserted, removed))
    .filter(({ fresh }) => fresh.some(isReviewed))
    .filter(({ old, fresh }) => !old.every(isReviewed) || textOf(old) !== textOf(fresh))
    .map(({ start, end, old, fresh }) => ({ start, end, guess: textOf(old), text: textOf(fresh) }));
}
