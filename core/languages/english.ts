import { resourcePath } from '../paths.ts';
import { ARPABET } from './english-phones.ts';
import type { LanguagePack } from './pack.ts';

export const ENGLISH: LanguagePack = {
  code: 'en',
  phones: ARPABET,
  letters: "abcdefghijklmnopqrstuvwxyz'",
  shortTurns: new Set(['okay', 'yeah', 'yes', 'no', 'right']),
  modelPath: (...parts) => resourcePath('models', 'english', ...parts),
};
