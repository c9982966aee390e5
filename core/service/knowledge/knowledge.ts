import type { Pronunciation } from '../../lexicon/types.ts';
import type { SearchSettings } from '../../search/settings.ts';
import type { WordClass } from '../../transcript/types.ts';

export interface AddedWord {
  /** In the form that `wordKey` gives. */
  word: string;
  display?: string;
  pronunciations: Pronunciation[];
  wordClass?: WordClass;
  count?: number;
}

/** All that recognition depends on besides the audio, as plain data that can go to a worker. */
export interface Knowledge {
  /** Differs whenever a search could give other tokens, so it can key a cache. */
  version: string;
  added: AddedWord[];
  disabled: string[];
  /** Limits the known words to these. */
  vocabulary?: ReadonlySet<string>;
  projectModel?: { model: Uint8Array; weight: number };
  /** A model folder, or null for the embedded model. */
  model: string | null;
  /** The project's learned speaker weights, for the embedded model. */
  adapter?: Uint8Array;
  search: Partial<SearchSettings>;
  flagBelow: number;
}
