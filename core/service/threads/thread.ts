import { Worker } from 'node:worker_threads';
import { baseModelPath } from '../../lm/base-model.ts';
import { workerPath } from '../../paths.ts';
import { readShared } from '../../shared-files.ts';
import { CancelledError, unpackError, type JobReply, type JobRequest } from './messages.ts';

export type ProgressListener = (progress: number | null, message?: string) => void;

export interface JobControl {
  /** Progress from 0 to 1. Throws once the job is cancelled. */
  report: ProgressListener;
  throwIfCancelled(): void;
}

/** Functions of one argument; it and the result must survive structured cloning. */
export type Jobs = Record<string, (input: never, control: JobControl) => unknown>;

export interface RunOptions {
  signal?: AbortSignal;
  report?: ProgressListener;
}

interface PendingJob extends RunOptions {
  cancelled: Int32Array;
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Left alone, each worker's nursery grows to a size meant for a whole process. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 24 };
/** These use the built-in language model, which is too large for each to have its own. */
const LANGUAGE_WORKERS = ['decoder', 'drafts', 'language', 'adaptation'];
const IDLE_MILLISECONDS = 120_000;
/** Ending a thread inside a native call can end the process, so jobs get time to stop first. */
const STOP_MILLISECONDS = 5000;

/** A worker that runs the jobs of `workers/<name>.ts`. It keeps the process alive only while busy. */
export class Thread<J extends Jobs> {
  readonly #name: string;
  readonly #pending = new Map<number, PendingJob>();
  #worker: Worker | undefined;
  #idleTimer: NodeJS.Timeout | undefined;
  #onIdle: (() => void) | undefined;
  #nextId = 0;
  #closed = false;

  constructor(name: string) {
    this.#name = name;
  }

  /** How many jobs are running or waiting. */
  get load(): number {
    return this.#pending.size;
  }

  get started(): boolean {
    return this.#worker !== undefined;
  }

  run<Name extends keyof J & string>(
    job: Name,
    input: Parameters<J[Name]>[0],
    { signal, report }: RunOptions = {},
  ): Promise<Awaited<ReturnType<J[Name]>>> {
    if (this.#closed || signal?.aborted) return Promise.reject(new CancelledError());
    const id = this.#nextId++;
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const result = new Promise<unknown>((resolve, reject) => {
      const worker = (this.#worker ??= this.#start());
      worker.postMessage({ id, job, input, cancelled } satisfies JobRequest);
      clearTimeout(this.#idleTimer);
      worker.ref();
      this.#pending.set(id, { resolve, reject, report, cancelled });
    });
    const cancel = (): void => this.#cancel(id);
    signal?.addEventListener('abort', cancel);
    const finished = result.finally(() => signal?.removeEventListener('abort', cancel));
    return finished as Promise<Awaited<ReturnType<J[Name]>>>;
  }

  /** Gives back its memory now, unless it has work. The next job starts it again. */
  async rest(): Promise<void> {
    if (this.#pending.size === 0) await this.#stop(new CancelledError());
  }

  async close(): Promise<void> {
    this.#closed = true;
    for (const id of this.#pending.keys()) this.#cancel(id);
    if (this.#pending.size > 0) {
      await new Promise<void>((resolve) => {
        this.#onIdle = resolve;
        setTimeout(resolve, STOP_MILLISECONDS).unref();
      });
    }
    await this.#stop(new CancelledError());
  }

  #start(): Worker {
    // ONNX Runtime reports to its maker unless the process's own environment forbids it, and a
    // worker can change only its copy of that.
    process.env.ORT_DISABLE_TELEMETRY = '1';
    if (LANGUAGE_WORKERS.includes(this.#name)) readShared(baseModelPath());
    const worker = new Worker(workerPath(this.#name), { resourceLimits: RESOURCE_LIMITS });
    const fail = (error: Error): void => {
      if (this.#worker === worker) void this.#stop(error);
    };
    worker.on('message', (reply: JobReply) => this.#receive(reply));
    worker.on('error', fail);
    worker.on('exit', () => fail(new Error(`The ${this.#name} worker stopped unexpectedly.`)));
    return worker;
  }

  #receive(reply: JobReply): void {
    const job = this.#pending.get(reply.id);
    if (!job) return;
    if (reply.type === 'progress') return job.report?.(reply.progress, reply.message);
    this.#pending.delete(reply.id);
    if (reply.type === 'result') job.resolve(reply.result);
    else job.reject(unpackError(reply.error));
    if (this.#pending.size > 0) return;
    this.#onIdle?.();
    this.#worker?.unref();
    this.#idleTimer = setTimeout(() => this.#stop(new CancelledError()), IDLE_MILLISECONDS).unref();
  }

  /** The caller hears at once; the job stays counted until the worker has let go of it. */
  #cancel(id: number): void {
    const job = this.#pending.get(id);
    if (!job) return;
    Atomics.store(job.cancelled, 0, 1);
    job.report = undefined;
    job.reject(new CancelledError());
  }

  async #stop(reason: Error): Promise<void> {
    const worker = this.#worker;
    this.#worker = undefined;
    clearTimeout(this.#idleTimer);
    for (const job of this.#pending.values()) job.reject(reason);
    this.#pending.clear();
    this.#onIdle?.();
    await worker?.terminate();
  }
}
