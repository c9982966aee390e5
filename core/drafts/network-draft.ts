import type { Spaced } from '../transcript/spacing.ts';
import type { Span } from '../transcript/types.ts';

/** A word as a network wrote it, with its capitals and punctuation. Fillers are words too. */
export interface NetworkWord extends Spaced, Partial<Span> {
  /** The product of its tokens' probabilities under the network alone, punctuation aside. */
  probability: number;
  /** What the network nearly wrote in its place; perhaps only the start of a word. */
  rivals?: { text: string; probability: number }[];
}

export interface NetworkHypothesis {
  words: NetworkWord[];
  /** In nats, without the share of the project's language model, which may change. */
  score: number;
}

/** What Whisper needs to know of the speech before a window. */
export interface LeadIn {
  /** The last words, and the language that they are in. */
  text: string;
  language: string;
  /** How much of the recent speech seemed to be in each language. */
  languages: Record<string, number>;
}

/** What a network that writes made of one utterance. */
export interface NetworkDraft {
  /** A code such as `en`. Outside English, words have times, in seconds from the utterance's start. */
  language: string;
  /** Best first; none where nothing was said. */
  hypotheses: NetworkHypothesis[];
  /** Outside English: speech that has no words, timed as the words are. */
  skipped?: Span[];
  /** The next utterance's lead-in, kept so that work can go on from here. */
  leadOut?: LeadIn;
}
