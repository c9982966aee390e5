import { availableParallelism } from 'node:os';
import type { Knowledge } from '../../engine/knowledge.ts';
import { CancelledError } from '../threads/messages.ts';
import { Thread } from '../threads/thread.ts';
import type { DecoderJobs } from '../workers/decoder.ts';

/** Each thread holds its own copy of the models, and Whisper's windows keep no more than three busy. */
const MOST_DEFAULT_THREADS = 3;
/** One job runs while the next waits in the worker, so that it never idles between two. */
const JOBS_PER_LANE = 2;
/** After a shorter recording, loading the models again would cost too large a share of the time. */
const SECONDS_WORTH_A_RESTART = 180;

interface Lane {
  thread: Thread<DecoderJobs>;
  jobs: number;
  knows?: string;
}

export interface DecodeOptions {
  knowledge: Knowledge;
  signal?: AbortSignal;
  /** Goes ahead of waiting jobs, because a person is waiting for it. */
  urgent?: boolean;
}

type Result<Name extends keyof DecoderJobs> = Promise<Awaited<ReturnType<DecoderJobs[Name]>>>;

/** The threads that run the network and the search. Each starts when it is first needed. */
export class DecoderPool {
  readonly #lanes: Lane[];
  readonly #urgent: ((lane: Lane) => void)[] = [];
  readonly #waiting: ((lane: Lane) => void)[] = [];

  constructor(threads: number = Math.min(availableParallelism(), MOST_DEFAULT_THREADS)) {
    this.#lanes = Array.from({ length: threads }, () => ({
      thread: new Thread('decoder'),
      jobs: 0,
    }));
  }

  /** How many jobs to have under way to keep every thread busy. */
  get window(): number {
    return this.#lanes.length * (JOBS_PER_LANE + 1);
  }

  async run<Name extends keyof DecoderJobs>(
    job: Name,
    input: Parameters<DecoderJobs[Name]>[0],
    { knowledge, signal, urgent }: DecodeOptions,
  ): Result<Name> {
    const lane = await new Promise<Lane>((resolve) => {
      (urgent ? this.#urgent : this.#waiting).push(resolve);
      this.#dispatch();
    });
    try {
      if (signal?.aborted) throw new CancelledError();
      this.#inform(lane, knowledge);
      return await lane.thread.run(job, input, { signal });
    } finally {
      lane.jobs--;
      this.#dispatch();
    }
  }

  /** Starts loading the models on up to `threads` threads. What fails here fails a later job too. */
  warmUp(knowledge: Knowledge, threads: number = Infinity): void {
    for (const lane of this.#lanes.slice(0, threads)) {
      this.#inform(lane, knowledge);
      lane.thread.run('warmUp', undefined).catch(() => {});
    }
  }

  /** Before another model runs over a recording of this length. One thread stays warm. */
  async makeRoom(seconds: number): Promise<void> {
    if (seconds < SECONDS_WORTH_A_RESTART) return;
    await Promise.all(this.#lanes.slice(1).map(({ thread }) => thread.rest()));
  }

  async close(): Promise<void> {
    await Promise.all(this.#lanes.map(({ thread }) => thread.close()));
  }

  #inform(lane: Lane, knowledge: Knowledge): void {
    if (lane.thread.started && lane.knows === knowledge.version) return;
    lane.knows = knowledge.version;
    lane.thread.run('know', knowledge).catch(() => (lane.knows = undefined));
  }

  #dispatch(): void {
    for (;;) {
      const lane = this.#lanes.reduce((best, other) => (other.jobs < best.jobs ? other : best));
      if (lane.jobs >= JOBS_PER_LANE) return;
      const start = this.#urgent.shift() ?? this.#waiting.shift();
      if (!start) return;
      lane.jobs++;
      start(lane);
    }
  }
}
