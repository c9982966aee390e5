import { insertFixes, type Fix } from '../../store/corrections.ts';
import { readRecording, readRecordings, type RecordingRow } from '../../store/recordings.ts';
import { hasUnreviewedTokens } from '../../store/transcripts.ts';
import { holdsOneOf } from '../../transcript/new-search.ts';
import { hearingVersion } from '../knowledge/defaults.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { CancelledError } from '../threads/messages.ts';
import type { RunOptions } from '../threads/thread.ts';
import type { Workspace } from '../workspace.ts';
import { describeFixes } from './fixes.ts';
import { SearchAgain } from './search-again.ts';
import { vocabularyChange, type VocabularyChange } from './vocabulary-change.ts';

export interface LearnOptions {
  searchAll?: boolean;
  /** Changes no knowledge, only a setting, so nothing is announced as learned. */
  quiet?: boolean;
}

/** Brings the transcripts up to date with what the project has learned, in the background. */
export class Learner {
  readonly #workspace: Workspace;
  /** What the transcripts were last searched with. */
  #applied: Knowledge;
  #abort = new AbortController();
  #wanted: LearnOptions | undefined;
  #running: Promise<void> | undefined;
  /** Apart from the rest, so that a taught word does not wait behind hours of searching. */
  #fullSearch: { abort: AbortController; ended: Promise<void> } | undefined;
  /** Searched first, since that is where the person is looking. */
  lastEdited: number | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
    this.#applied = workspace.knowledge.current();
  }

  schedule(options: LearnOptions = {}): void {
    this.#wanted = options.searchAll || !this.#wanted?.searchAll ? options : this.#wanted;
    this.#running ??= this.#work();
  }

  /** Whoever made that change also searches again for it. */
  noteOutsideChange(): void {
    if (!this.#wanted) this.#applied = this.#workspace.knowledge.current();
  }

  async settled(): Promise<void> {
    while (this.#running || this.#fullSearch) await (this.#running ?? this.#fullSearch?.ended);
  }

  async stop(): Promise<void> {
    this.#wanted = undefined;
    this.#abort.abort();
    this.#fullSearch?.abort.abort();
    await this.settled();
    this.#abort = new AbortController();
  }

  async #work(): Promise<void> {
    // The change may still be inside its transaction.
    await new Promise(setImmediate);
    while (this.#wanted) {
      const wanted = this.#wanted;
      this.#wanted = undefined;
      await this.#learn(wanted).catch((error) => this.#workspace.warn(error));
    }
    this.#running = undefined;
  }

  async #learn({ searchAll, quiet }: LearnOptions): Promise<void> {
    const before = this.#applied;
    this.#applied = this.#workspace.knowledge.current();
    if (this.#searchable().length === 0) return;
    if (searchAll || hearingVersion(before) !== hearingVersion(this.#applied)) {
      return this.#startFullSearch(quiet);
    }
    const change = vocabularyChange(before, this.#applied);
    if (change.gained.size + change.lost.size === 0) return;
    const fixes = await this.#searchProject({ signal: this.#abort.signal }, change);
    const taught = this.#applied.added.filter(({ word }) => change.gained.has(word));
    const gains = fixes.filter(({ newTokens }) => holdsOneOf(newTokens, change.gained));
    const found = taught.filter(({ word }) =>
      gains.some(({ newTokens }) => holdsOneOf(newTokens, new Set([word]))),
    );
    this.#announce(
      gains,
      found.map(({ word, display }) => display ?? word),
    );
  }

  #startFullSearch(quiet: boolean | undefined): void {
    const earlier = this.#fullSearch;
    earlier?.abort.abort();
    const abort = new AbortController();
    const search = async (): Promise<void> => {
      await earlier?.ended;
      const fixes = await this.#workspace.tasks.run('Searching the recordings again', (task) => {
        task.signal.addEventListener('abort', () => abort.abort());
        abort.signal.addEventListener('abort', () => this.#workspace.tasks.cancel(task.id));
        return this.#searchProject({ signal: abort.signal, report: task.report });
      });
      if (!quiet) this.#announce(fixes, []);
    };
    const ended = search()
      .catch((error) => this.#workspace.warn(error))
      .then(() => {
        if (this.#fullSearch?.abort === abort) this.#fullSearch = undefined;
      });
    this.#fullSearch = { abort, ended };
  }

  #searchable(): RecordingRow[] {
    const { database } = this.#workspace;
    const rows = readRecordings(database).filter(({ id }) => hasUnreviewedTokens(database, id));
    return rows.sort((a, b) => Number(b.id === this.lastEdited) - Number(a.id === this.lastEdited));
  }

  async #searchProject({ signal, report }: RunOptions, change?: VocabularyChange): Promise<Fix[]> {
    const workspace = this.#workspace;
    const ids = this.#searchable().map(({ id }) => id);
    const fixes: Fix[][] = [];
    for (const [done, id] of ids.entries()) {
      const row = readRecording(workspace.database, id);
      if (!row) continue;
      const reportShare = (share: number | null): void =>
        report?.((done + (share ?? 0)) / ids.length);
      try {
        fixes.push(
          await new SearchAgain(workspace, row, { change, signal, report: reportShare }).run(),
        );
      } catch (error) {
        if (error instanceof CancelledError) throw error;
        if (readRecording(workspace.database, id))
          workspace.warn(error, `${row.name} was not searched again`);
      }
    }
    return fixes.flat();
  }

  #announce(all: Fix[], words: string[]): void {
    const workspace = this.#workspace;
    const fixes = all.filter(({ recordingId }) => readRecording(workspace.database, recordingId));
    if (fixes.length === 0) return;
    const id = workspace.history.transaction(() => insertFixes(workspace.database, fixes));
    workspace.emit({
      type: 'learned',
      changes: { id, words, places: describeFixes(workspace, fixes) },
    });
  }
}
