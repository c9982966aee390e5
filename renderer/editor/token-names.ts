import { isReviewed } from '../../core/transcript/tokens.ts';
import type { DraftWarning, Token, TokenKind, WordClass } from '../../core/transcript/types.ts';

export const KIND_NAMES: Record<TokenKind, string> = {
  word: 'Word',
  unknown: 'Unknown word',
  alt: 'Doubtful',
  filler: 'Filler',
  noise: 'Noise',
};

export const WARNINGS: Record<DraftWarning, { name: string; advice: string }> = {
  loop: { name: 'Repeated', advice: 'The draft repeats itself here, but the audio does not.' },
  'not-spoken': {
    name: 'Not spoken',
    advice: 'The draft has these words, but they are not heard.',
  },
  skipped: {
    name: 'Skipped',
    advice: 'The draft left this speech out. Accepting adds what was heard.',
  },
};

export const CLASS_NAMES: Record<WordClass, string> = {
  person: 'Person',
  place: 'Place',
  inflection: 'Inflection',
  compound: 'Compound',
  other: 'Other',
};

/** A warning stands until a person has answered it. */
export function openWarning(token: Token): DraftWarning | undefined {
  return isReviewed(token) ? undefined : token.warning;
}

export function tokenName(token: Token): string {
  const warning = openWarning(token);
  return warning ? WARNINGS[warning].name : KIND_NAMES[token.kind];
}
