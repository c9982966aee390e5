import { LEVELS_PER_SECOND, LEVEL_STEP, deepestPause, isLively, levelOf } from './pauses.ts';
import type { Utterance } from './types.ts';

export interface CutOptions {
  /** In seconds. Cuts fall in the second half of this length. */
  longest?: number;
  /** Shorter, so that the first words of a long recording show soon. */
  longestFirst?: number;
  /** Silence or steady noise of this many seconds is left out. */
  longestStill?: number;
}

const DEFAULTS: Required<CutOptions> = { longest: 20, longestFirst: 10, longestStill: 2 };
/** Steps to have in hand beyond the longest utterance, so that no cut leaves a scrap behind. */
const LOOKAHEAD = 2 * LEVELS_PER_SECOND;
const SHORTEST = LEVELS_PER_SECOND / 10;
/** The root mean square to which every utterance is brought, about that of studio speech. */
const STANDARD_LEVEL = 0.05;

/**
 * Cuts a 16 kHz stream at its pauses. Utterances never overlap, and leave out nothing but silence
 * and steady noise. The result does not depend on how the stream is chunked.
 */
export async function* cutAtPauses(
  chunks: AsyncIterable<Float32Array> | Iterable<Float32Array>,
  options: CutOptions = {},
): AsyncGenerator<Utterance> {
  const cutter = new Cutter({ ...DEFAULTS, ...options });
  for await (const chunk of chunks) yield* cutter.push(chunk);
  yield* cutter.finish();
}

class Cutter {
  readonly #longest: number;
  readonly #longestFirst: number;
  readonly #longestStill: number;
  readonly #samples: Float32Array;
  readonly #levels: number[] = [];
  #length = 0;
  /** The steps of the recording that lie before `#samples`. */
  #passed = 0;
  #isFirst = true;

  constructor(options: Required<CutOptions>) {
    this.#longest = Math.round(options.longest * LEVELS_PER_SECOND);
    this.#longestFirst = Math.min(
      this.#longest,
      Math.round(options.longestFirst * LEVELS_PER_SECOND),
    );
    this.#longestStill = Math.round(options.longestStill * LEVELS_PER_SECOND);
    this.#samples = new Float32Array((this.#longest + LOOKAHEAD) * LEVEL_STEP);
  }

  *push(chunk: Float32Array): Generator<Utterance> {
    for (let at = 0; at < chunk.length;) {
      if (this.#length === this.#samples.length) {
        yield* this.#cut(this.#isFirst ? this.#longestFirst : this.#longest);
      }
      const part = chunk.subarray(at, at + this.#samples.length - this.#length);
      this.#samples.set(part, this.#length);
      this.#length += part.length;
      at += part.length;
    }
  }

  *finish(): Generator<Utterance> {
    while (this.#length >= SHORTEST * LEVEL_STEP) yield* this.#cut(null);
  }

  /** Takes either a still stretch or an utterance off the front. `longest` is null at the end. */
  *#cut(longest: number | null): Generator<Utterance> {
    const levels = this.#levels;
    while ((levels.length + 1) * LEVEL_STEP <= this.#length) {
      levels.push(levelOf(this.#samples, levels.length * LEVEL_STEP));
    }
    const still = this.#stillLength(0);
    if (still >= this.#longestStill || still === levels.length) {
      this.#drop(longest === null ? still : Math.min(still, this.#longest));
      return;
    }
    const end =
      this.#nextStill(longest ?? levels.length) ??
      (longest === null ? levels.length + 1 : deepestPause(levels, longest >> 1, longest));
    const samples = standardize(this.#samples.slice(0, Math.min(end * LEVEL_STEP, this.#length)));
    const start = this.#passed / LEVELS_PER_SECOND;
    this.#drop(end);
    this.#isFirst = false;
    yield { start, samples };
  }

  #stillLength(from: number): number {
    let step = from;
    while (step < this.#levels.length && !isLively(this.#levels, step)) step++;
    return step - from;
  }

  #nextStill(limit: number): number | undefined {
    for (let step = SHORTEST; step < limit; step++) {
      const length = this.#stillLength(step);
      if (length >= this.#longestStill) return step;
      step += length;
    }
    return undefined;
  }

  #drop(steps: number): void {
    const count = Math.min(steps * LEVEL_STEP, this.#length);
    this.#samples.copyWithin(0, count, this.#length);
    this.#length -= count;
    this.#levels.splice(0, steps);
    this.#passed += steps;
  }
}

/** Removes any offset and sets the level, so that a very quiet file is heard like a loud one. */
export function standardize(samples: Float32Array): Float32Array {
  let sum = 0;
  let energy = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let i = 0; i < samples.length; i++) {
    sum += samples[i];
    energy += samples[i] * samples[i];
    if (samples[i] < lowest) lowest = samples[i];
    if (samples[i] > highest) highest = samples[i];
  }
  const mean = sum / samples.length;
  const level = Math.sqrt(Math.max(0, energy / samples.length - mean * mean));
  if (level === 0) return samples;
  const gain = Math.min(STANDARD_LEVEL / level, 1 / Math.max(highest - mean, mean - lowest));
  for (let i = 0; i < samples.length; i++) samples[i] = (samples[i] - mean) * gain;
  return samples;
}
