import type { TokenInventory } from '../acoustic/types.ts';
import type { HeardUtterance } from '../search/types.ts';
import type { Database } from '../store/database.ts';
import type { SegmentRow } from '../store/transcripts.ts';
import type { Paragraph } from '../transcript/edits.ts';
import type { Span, WordClass } from '../transcript/types.ts';
import type { Place } from './api/editing.ts';
import type { ServiceEvent } from './api/events.ts';
import type { ProjectSettings } from './api/project.ts';
import type { Recording, StoredNote, StoredSegment } from './api/recordings.ts';
import type { Knowledge } from './knowledge/knowledge.ts';
import type { Tasks } from './tasks.ts';
import type { Jobs, RunOptions, Thread } from './threads/thread.ts';

/** What every feature of the service is built on. */
export interface ServiceContext {
  /** Held in memory when there is no project file. */
  readonly database: Database;
  readonly projectPath: string | null;
  readonly tasks: Tasks;
  readonly history: History;
  readonly recordings: Recordings;
  readonly transcripts: Transcripts;
  readonly hearing: Hearing;
  readonly knowledge: ProjectKnowledge;
  settings(): ProjectSettings;
  emit(event: ServiceEvent): void;
  /** The thread of `workers/<name>.ts`. It starts on first use and ends when it has been idle. */
  worker<J extends Jobs>(name: string): Thread<J>;
  /**
   * Saves a person's change to transcripts as one step of undo: stores the corrections, teaches
   * the typed and confirmed words that the lexicon lacks, and starts learning from them.
   * `plan` runs after all earlier edits are saved, so it should read the transcripts itself.
   */
  correct(label: string, plan: Plan, options?: CorrectOptions): Promise<void>;
}

export type Plan = () => TranscriptChange[] | Promise<TranscriptChange[]>;

export interface TranscriptChange {
  recordingId: number;
  /** Whole segments as they should be. One without an id is added; its times follow its tokens. */
  put?: (Paragraph & Partial<Span> & { id?: number })[];
  remove?: number[];
  /**
   * The stored segments that this change was made from. A plan that awaits anything must give
   * them, or the words that were decoded meanwhile would count as deleted.
   */
  basis?: SegmentRow[];
}

export interface CorrectOptions {
  /** The class of the words that this change teaches. */
  wordClass?: WordClass;
  /** More writes that belong to the same step. Runs first, inside its transaction. */
  also?: () => void;
}

export interface History {
  /**
   * Runs `write` as one transaction and one step of undo. Changes to transcripts and to the rows
   * of `undoable` tables are recorded by themselves. A step inside a step joins it.
   */
  step<T>(label: string, write: () => T): T;
}

export interface Recordings {
  list(): Recording[];
  get(id: number): Recording;
  /** The project's recording of this audio; if there is none, one with an empty transcript. */
  findOrAdd(path: string): Promise<Recording>;
  /** Stops its transcription, if any, and counts it as done: its text comes from elsewhere. */
  markDone(id: number): Promise<void>;
}

export interface Transcripts {
  /** In order of time. With `span`, only those that overlap it. */
  segments(recordingId: number, span?: Span): StoredSegment[];
  segment(id: number): StoredSegment;
  notes(recordingId: number): StoredNote[];
  /** Writes and announces a change without learning from it. Undoable inside a step. */
  write(change: TranscriptChange): void;
  /** Each run of words that a person typed or confirmed, as lexicon keys, without fillers. */
  reviewedSentences(): string[][];
}

export interface Heard {
  /** In order of time. */
  utterances: HeardUtterance[];
  inventory: TokenInventory;
}

export interface HearOptions extends RunOptions {
  /** Only the utterances that overlap it. */
  span?: Span;
  /** For a recording with a speaker on each channel; absent for all of them. */
  channel?: number;
}

/** Emissions come from the cache; where it lacks them, the audio is heard again on workers. */
export interface Hearing {
  /** As the project's model heard it, for a `Recognizer`. */
  heard(
    recordingId: number,
    options?: HearOptions,
  ): Promise<Heard & { phoneInventory?: TokenInventory }>;
  /** As the embedded phone model heard it, whatever the project's model: for alignment. */
  phones(recordingId: number, options?: HearOptions): Promise<Heard>;
  /** The same for the utterances around one place, on its speaker's channel. */
  phonesAt(place: Place): Promise<Heard>;
  /** 16 kHz mono. */
  samples(recordingId: number, span: Span, channel?: number): Promise<Float32Array>;
}

export interface ProjectKnowledge {
  /** Can be sent to a worker, where `loadKnowledge` makes a lexicon and language model of it. */
  current(): Knowledge;
  /**
   * Call after changing words, language model or speaker adaptation; undo and redo do so by
   * themselves. The stretches that added or removed words could change are searched again in the
   * background; with `searchAll`, or with another acoustic model, every stretch is.
   */
  changed(options?: { searchAll?: boolean }): void;
}
