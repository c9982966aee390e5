import type { LexiconFormat, WordOrigin } from '../../../core/service/api/lexicon.ts';
import type { WordClass } from '../../../core/transcript/types.ts';

export const CLASS_NAMES: Record<WordClass, string> = {
  person: 'Person',
  place: 'Place',
  inflection: 'Inflection',
  compound: 'Compound',
  other: 'Other',
};

export const ORIGIN_NAMES: Record<WordOrigin, string> = {
  base: 'Built in',
  taught: 'Taught',
  added: 'Added',
  imported: 'Imported',
};

export const FORMAT_NAMES: Record<LexiconFormat, string> = {
  csv: 'CSV',
  cmudict: 'CMUdict',
  kaldi: 'Kaldi',
  mfa: 'Montreal Forced Aligner',
  pls: 'W3C PLS',
};

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
