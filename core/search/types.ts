import type { Emissions, TokenInventory } from '../acoustic/types.ts';
import type { Lexicon } from '../lexicon/types.ts';
import type { LanguageModel } from '../lm/types.ts';
import type { SearchSettings } from './settings.ts';

export interface RecognizerParts {
  inventory: TokenInventory;
  /** Under a letter or word-piece model: the classes of each utterance's `phoneEmissions`. */
  phoneInventory?: TokenInventory;
  lexicon: Lexicon;
  languageModel: LanguageModel;
  settings?: Partial<SearchSettings>;
}

/** Everything that a search needs to know of one utterance; all of it can be cached. */
export interface HeardUtterance {
  /** Seconds from the start of the recording. */
  start: number;
  emissions: Emissions;
  /** The embedded model's view, which gives unknown words their phones under a letter model. */
  phoneEmissions?: Emissions;
  /** From `measureFrames`: loudness and steadiness, for word boundaries and filled pauses. */
  cues?: Uint8Array;
}
