import { messageOf } from '../errors.ts';
import { openDatabase, outsideWrites, storeError, type Database } from '../store/database.ts';
import type { ServiceEvent } from './api/events.ts';
import type { ProjectSettings } from './api/project.ts';
import { CacheFolder } from './cache/cache-folder.ts';
import { CachedHearing } from './cache/hearing.ts';
import { Playback } from './cache/playback.ts';
import type { CorrectOptions, ProjectKnowledge, ServiceContext, Plan } from './context.ts';
import { announceStep } from './history/aftermath.ts';
import { StoredHistory } from './history/history.ts';
import { KnowledgeReader } from './knowledge/project-knowledge.ts';
import { saveCorrection } from './learning/correct.ts';
import { Learner } from './learning/learner.ts';
import { Retraining } from './learning/retraining.ts';
import { Backups } from './project/backups.ts';
import { projectSettings } from './project/settings.ts';
import { Library } from './recordings/library.ts';
import { StoredTranscripts } from './recordings/transcripts.ts';
import type { ServiceOptions } from './service.ts';
import { Tasks } from './tasks.ts';
import { CancelledError } from './threads/messages.ts';
import { Thread, type Jobs } from './threads/thread.ts';
import { DecoderPool } from './transcription/decoder-pool.ts';
import { TranscriptionQueue } from './transcription/queue.ts';
import type { AudioJobs } from './workers/audio.ts';

const WATCH_MILLISECONDS = 1000;

/** One open project: its parts, wired together. Features see it as a `ServiceContext`. */
export class Workspace implements ServiceContext {
  readonly database: Database;
  readonly projectPath: string | null;
  readonly listeners = new Set<(event: ServiceEvent) => void>();
  readonly tasks = new Tasks((event) => this.emit(event));
  readonly recordings = new Library(this);
  readonly transcripts = new StoredTranscripts(this);
  readonly hearing = new CachedHearing(this);
  readonly playback = new Playback(this);
  readonly queue = new TranscriptionQueue(this);
  readonly retraining = new Retraining(this);
  readonly backups = new Backups(this);
  readonly history: StoredHistory;
  readonly knowledge: ProjectKnowledge & { forget(): void };
  readonly learner: Learner;
  readonly cache: CacheFolder;
  readonly decoders: DecoderPool;
  readonly #options: ServiceOptions;
  readonly #threads = new Map<string, Thread<Jobs>>();
  readonly #watch: NodeJS.Timeout;
  readonly #changesAtOpening: number;
  #lastEdit: Promise<unknown> = Promise.resolve();
  #outsideWrites: number;

  constructor(options: ServiceOptions) {
    const database = openDatabase(options.projectPath);
    this.database = database;
    this.projectPath = options.projectPath;
    this.#options = options;
    this.#outsideWrites = outsideWrites(database);
    this.#changesAtOpening = this.#totalChanges();
    this.cache = new CacheFolder(options.projectPath, options.cacheLimitBytes);
    this.decoders = new DecoderPool(options.threads);
    this.history = new StoredHistory({
      database,
      emit: this.emit,
      applyEdits: (edits) => this.transcripts.apply(edits),
      afterStep: (changes) => announceStep(this, changes),
      afterRollback: () => this.knowledge.forget(),
    });
    const { vocabulary } = options.overrides ?? {};
    const reader = new KnowledgeReader({ database, settings: this.settings, vocabulary });
    this.knowledge = {
      current: () => reader.current(),
      forget: () => reader.forget(),
      changed: (what) => {
        reader.forget();
        this.history.emitOnCommit({ type: 'knowledge' });
        this.learner.schedule(what);
      },
    };
    this.learner = new Learner(this);
    this.#watch = setInterval(() => this.#look(), WATCH_MILLISECONDS).unref();
  }

  get audio(): Thread<AudioJobs> {
    return this.worker<AudioJobs>('audio');
  }

  get hasWritten(): boolean {
    return this.#totalChanges() > this.#changesAtOpening;
  }

  readonly settings = (): ProjectSettings => {
    const { vocabulary: _, ...overrides } = this.#options.overrides ?? {};
    return projectSettings(this.database, overrides);
  };

  readonly emit = (event: ServiceEvent): void => {
    for (const listener of this.listeners) listener(event);
  };

  readonly worker = <J extends Jobs>(name: string): Thread<J> => {
    if (!this.#threads.has(name)) this.#threads.set(name, new Thread(name));
    return this.#threads.get(name) as unknown as Thread<J>;
  };

  readonly correct = (label: string, plan: Plan, options?: CorrectOptions): Promise<void> =>
    this.inTurn(async () => saveCorrection(this, { label, changes: await plan(), ...options }));

  /** Runs `edit` once every earlier edit has been saved or has failed. */
  inTurn<T>(edit: () => T | Promise<T>): Promise<T> {
    const result = this.#lastEdit.then(edit);
    this.#lastEdit = Promise.allSettled([result]);
    return result;
  }

  /** For a failure that no call is waiting to hear of. */
  warn(error: unknown, consequence?: string): void {
    if (error instanceof CancelledError) return;
    const cause = messageOf(storeError(this.projectPath, error));
    this.emit({ type: 'warning', message: consequence ? `${consequence}: ${cause}` : cause });
  }

  /** Forgets what was read from the file, which something else has changed. */
  reload(): void {
    this.#outsideWrites = outsideWrites(this.database);
    this.knowledge.forget();
    this.learner.noteOutsideChange();
    this.emit({ type: 'project' });
  }

  async settled(): Promise<void> {
    do {
      await this.#lastEdit;
      await this.queue.settled();
      await this.retraining.settled();
      await this.learner.settled();
    } while (this.queue.isBusy);
  }

  /** Runs `work` with no edit, job or task under way. */
  async whileStill(work: () => Promise<void>): Promise<void> {
    await this.tasks.cancelAll();
    await this.inTurn(async () => {
      try {
        await Promise.all([this.queue.pause(), this.retraining.stop(), this.learner.stop()]);
        await work();
      } finally {
        this.queue.proceed();
      }
    });
  }

  async close(): Promise<void> {
    clearInterval(this.#watch);
    // The learner goes first, or it would take its cancelled task for the person's wish.
    await Promise.all([this.learner.stop(), this.tasks.cancelAll()]);
    await this.#lastEdit;
    await Promise.allSettled([this.queue.pause(), this.retraining.stop(), this.learner.stop()]);
    const threads = [this.decoders, ...this.#threads.values()];
    await Promise.all([this.backups.createIfDue(), ...threads.map((thread) => thread.close())]);
    this.database.close();
    this.cache.close();
  }

  #totalChanges(): number {
    return this.database.prepare<[], number>('SELECT total_changes()').pluck().get() ?? 0;
  }

  #look(): void {
    try {
      if (outsideWrites(this.database) !== this.#outsideWrites) this.reload();
      if (this.#options.resumeJobs === false) return;
      this.queue.resumeAbandoned();
      void this.backups.createIfDue();
    } catch (error) {
      clearInterval(this.#watch);
      this.warn(error, 'Changes by other programs are no longer followed');
    }
  }
}
