import { randomUUID } from 'node:crypto';
import { messageOf } from '../errors.ts';
import type { ServiceEvent, TaskProgress } from './api/events.ts';
import type { RunOptions } from './threads/thread.ts';

/** Can be passed on as the options of a worker's job. */
export type Task = Required<RunOptions> & { id: string };

const REPORT_MILLISECONDS = 100;

/** Long work that the person can watch and cancel. */
export class Tasks {
  readonly #emit: (event: ServiceEvent) => void;
  readonly #running = new Map<
    string,
    { shown: TaskProgress; abort: AbortController; ended: Promise<unknown> }
  >();

  constructor(emit: (event: ServiceEvent) => void) {
    this.#emit = emit;
  }

  /** Settles as `work` does. Closing the service cancels it and waits for it. */
  async run<T>(label: string, work: (task: Task) => Promise<T>): Promise<T> {
    const id = randomUUID();
    const abort = new AbortController();
    const shown: TaskProgress = { id, label, progress: null, state: 'running' };
    let reportedAt = 0;
    const show = (changes: Partial<TaskProgress>): void => {
      this.#emit({ type: 'task', task: { ...Object.assign(shown, changes) } });
    };
    const report = (progress: number | null, message?: string): void => {
      const isNews = message !== shown.message || Date.now() - reportedAt >= REPORT_MILLISECONDS;
      if (!isNews || shown.state !== 'running') return;
      reportedAt = Date.now();
      show({ progress, message });
    };
    show({});
    const result = Promise.resolve().then(() => work({ id, signal: abort.signal, report }));
    this.#running.set(id, { shown, abort, ended: Promise.allSettled([result]) });
    try {
      const value = await result;
      show({ state: 'done', progress: 1, message: undefined });
      return value;
    } catch (error) {
      show({ state: abort.signal.aborted ? 'cancelled' : 'failed', message: messageOf(error) });
      throw error;
    } finally {
      this.#running.delete(id);
    }
  }

  list(): TaskProgress[] {
    return [...this.#running.values()].map(({ shown }) => ({ ...shown }));
  }

  cancel(id: string): void {
    this.#running.get(id)?.abort.abort();
  }

  async cancelAll(): Promise<void> {
    const running = [...this.#running.values()];
    for (const { abort } of running) abort.abort();
    await Promise.all(running.map(({ ended }) => ended));
  }
}
