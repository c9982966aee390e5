import { regionsOf } from './regions.ts';
import { identityOf, isReviewed, textOf } from './tokens.ts';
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

/** What a person corrected or confirmed by putting `inserted` in the place of `removed`. */
export function correctionsIn(removed: readonly Token[], inserted: readonly Token[]): Correction[] {
  return regionsOf(missingFrom(removed, inserted), missingFrom(inserted, removed))
    .filter(({ fresh }) => fresh.some(isReviewed))
    .filter(({ old, fresh }) => !old.every(isReviewed) || textOf(old) !== textOf(fresh))
    .map(({ start, end, old, fresh }) => ({ start, end, guess: textOf(old), text: textOf(fresh) }));
}
