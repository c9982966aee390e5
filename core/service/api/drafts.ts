import type { TierSummary } from '../../formats/read/source.ts';
import type { Recording } from './recordings.ts';

export interface DraftOptions {
  /** Names as `listDraftTiers` gives them. By default, one tier for each speaker. */
  tiers?: string[];
}

/** What a second opinion found. All but `words` count places. */
export interface SecondOpinion {
  recording: Recording;
  words: number;
  doubtful: number;
  unknown: number;
  fillersRestored: number;
  loops: number;
  notSpoken: number;
  skipped: number;
  /** Lines for the person, such as that the draft does not seem to belong to this audio. */
  warnings: string[];
}

export interface TakenCorrection {
  recording: Recording;
  words: number;
  /** How many places differed from the transcript before. */
  corrections: number;
  /** The words that the lexicon did not have before. */
  taught: string[];
  warnings: string[];
}

/**
 * Text from elsewhere for a recording, which is added to the project if need be. Each call shows as
 * a task, and is one step of undo.
 */
export interface DraftsApi {
  /** Empty for a format without tiers. */
  listDraftTiers(draftPath: string): Promise<TierSummary[]>;
  /** Times and checks another tool's draft. It replaces all but what a person typed or confirmed. */
  alignDraft(audioPath: string, draftPath: string, options?: DraftOptions): Promise<SecondOpinion>;
  /** Stores a person's transcript as the recording's confirmed text, and learns from it. */
  takeCorrectedText(
    audioPath: string,
    textPath: string,
    options?: DraftOptions,
  ): Promise<TakenCorrection>;
}
