import { isReviewed } from '../../core/transcript/tokens.ts';
import type { DraftWarning, Token, TokenKind } from '../../core/transcript/types.ts';

export const KIND_NAMES: Record<TokenKind, string> = {
  word: 'Word',
  unknown: 'Unknown word',
  alt: 'Doubtful',
  filler: 'Filler',
  noise: 'Noise',
};

export const WARNINGS: Record<DraftWarning, { name: string; advice: string }> = {
  loop: {
    name: 'Repeated',
    advice: 'The draft repeats itself, but the audio does not. An empty answer removes this.',
  },
  'not-spoken': {
    name: 'Not spoken',
    advice: 'These words of the draft are not heard. An empty answer removes them.',
  },
  skipped: {
    name: 'Skipped',
    advice: 'The draft left this speech out. Accepting adds what was heard.',
  },
};

/** A warning stands until a person has answered it. */
export function openWarning(token: Token): DraftWarning | undefined {
  return isReviewed(token) ? undefined : token.warning;
}

export function tokenName(token: Token): string {
  const warning = openWarning(token);
  return warning ? WARNINGS[warning].name : KIND_NAMES[token.kind];
}
