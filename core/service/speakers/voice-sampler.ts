import { availableParallelism } from 'node:os';
import { phrasesOf } from '../../speakers/phrases.ts';
import { speakerModelPath } from '../../speakers/model.ts';
import type { VoiceSample } from '../../speakers/types.ts';
import type { Token } from '../../transcript/types.ts';
import { type RunOptions, Thread } from '../threads/thread.ts';
import type { SpeakerJobs } from '../workers/speakers.ts';

/** Each takes 200 MB, beside decoders that may be at work on the next file. */
const MOST_THREADS = 2;
/** About a minute and a half. Threads share whole blocks, so their number changes no result. */
const PHRASES_IN_BLOCK = 64;
/** Starting a thread takes about as long as one block does. */
const FEWEST_BLOCKS_FOR_THREAD = 2;

/** The threads that run the speaker model. Each starts when it is first needed. */
export class VoiceSampler {
  readonly #threads: Thread<SpeakerJobs>[];

  constructor(threads: number = availableParallelism()) {
    const length = Math.min(threads, MOST_THREADS);
    this.#threads = Array.from({ length }, () => new Thread('speakers'));
  }

  /** Reads the audio once more, and gives a sample for each phrase of the words. */
  async sample(
    path: string,
    tokens: readonly Token[],
    { signal, report }: RunOptions = {},
  ): Promise<VoiceSample[]> {
    const blocks = inRuns(phrasesOf(tokens), PHRASES_IN_BLOCK);
    const each = Math.ceil(blocks.length / this.#threads.length);
    const shares = inRuns(blocks, Math.max(each, FEWEST_BLOCKS_FOR_THREAD));
    const done = shares.map(() => 0);
    const running = shares.map((share, index) =>
      this.#threads[index].run(
        'embed',
        { model: speakerModelPath(), path, blocks: share },
        {
          signal,
          report(progress) {
            done[index] = (progress ?? 0) * share.length;
            report?.(done.reduce((sum, part) => sum + part) / blocks.length);
          },
        },
      ),
    );
    const samples = await Promise.all(running);
    await Promise.all(this.#threads.slice(1).map((thread) => thread.rest()));
    return samples.flat();
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.map((thread) => thread.close()));
  }
}

function inRuns<T>(items: T[], length: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / length) }, (_, run) =>
    items.slice(run * length, (run + 1) * length),
  );
}
