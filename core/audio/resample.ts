import { SAMPLE_RATE } from './types.ts';

/** Filter lengths, in samples at the lower of the two rates. */
const DOWN_TAPS = 20;
/** Longer, since a mirror image in the empty upper band would look like sound to the model. */
const UP_TAPS = 48;
const DOWN_CUTOFF = 0.98;
const UP_CUTOFF = 0.94;
const KAISER_BETA = 6;
/** Odd rates use the nearest of this many positions between two samples. */
const MOST_PHASES = 640;

/** Converts a stream to 16 kHz with a windowed-sinc filter, without shifting it in time. */
export class Resampler {
  readonly rate: number;
  readonly #taps: number;
  /** After this many outputs, their place between two inputs repeats. */
  readonly #period: number;
  readonly #phases: number;
  readonly #filters: Float32Array;
  #pending: Float32Array;
  /** Where the next output lies after the start of `#pending`, in 16,000ths of a sample. */
  #position = 0;

  constructor(rate: number) {
    this.rate = rate;
    const stretch = Math.max(1, rate / SAMPLE_RATE);
    const isDown = rate > SAMPLE_RATE;
    this.#taps = 4 * Math.round(((isDown ? DOWN_TAPS : UP_TAPS) * stretch) / 4);
    this.#period = SAMPLE_RATE / commonDivisor(rate, SAMPLE_RATE);
    this.#phases = Math.min(MOST_PHASES, this.#period);
    const cutoff = (isDown ? DOWN_CUTOFF : UP_CUTOFF) / stretch;
    this.#filters = designFilters(this.#taps, this.#phases, cutoff);
    this.#pending = new Float32Array(this.#taps / 2 - 1);
  }

  push(samples: Float32Array): Float32Array {
    if (this.rate === SAMPLE_RATE) return samples;
    const input = new Float32Array(this.#pending.length + samples.length);
    input.set(this.#pending);
    input.set(samples, this.#pending.length);
    const room = (input.length - this.#taps + 1) * SAMPLE_RATE - this.#position;
    const output = new Float32Array(Math.max(0, Math.ceil(room / this.rate)));
    this.#filter(input, output);
    const position = this.#position + output.length * this.rate;
    this.#pending = input.slice(Math.floor(position / SAMPLE_RATE));
    this.#position = position % SAMPLE_RATE;
    return output;
  }

  /** Gives the last few samples, which waited for their successors. */
  finish(): Float32Array {
    return this.push(new Float32Array(this.rate === SAMPLE_RATE ? 0 : this.#taps / 2));
  }

  /** Outputs a period apart use the same weights, so four are made at once: nearly twice as fast. */
  #filter(input: Float32Array, output: Float32Array): void {
    const { rate } = this;
    const filters = this.#filters;
    const taps = this.#taps;
    const period = this.#period;
    const stride = (period * rate) / SAMPLE_RATE;
    for (let group = 0; group < output.length; group += 4 * period) {
      for (let i = group; i < Math.min(group + period, output.length); i++) {
        const position = this.#position + i * rate;
        const first = Math.floor(position / SAMPLE_RATE) | 0;
        const phase = (((position - first * SAMPLE_RATE) * this.#phases) / SAMPLE_RATE) | 0;
        // At the end of a chunk, the outputs that do not exist yet repeat the first.
        const second = i + period < output.length ? (first + stride) | 0 : first;
        const third = i + 2 * period < output.length ? (second + stride) | 0 : first;
        const fourth = i + 3 * period < output.length ? (third + stride) | 0 : first;
        let a = 0;
        let b = 0;
        let c = 0;
        let d = 0;
        for (let tap = 0; tap < taps; tap++) {
          const weight = filters[phase * taps + tap];
          a += weight * input[first + tap];
          b += weight * input[second + tap];
          c += weight * input[third + tap];
          d += weight * input[fourth + tap];
        }
        output[i] = a;
        if (second !== first) output[i + period] = b;
        if (third !== first) output[i + 2 * period] = c;
        if (fourth !== first) output[i + 3 * period] = d;
      }
    }
  }
}

function designFilters(taps: number, phases: number, cutoff: number): Float32Array {
  const filters = new Float32Array(taps * phases);
  for (let phase = 0; phase < phases; phase++) {
    const weights = Array.from({ length: taps }, (_, tap) => {
      const distance = tap - (taps / 2 - 1) - phase / phases;
      const angle = Math.PI * cutoff * distance;
      const window = bessel(KAISER_BETA * Math.sqrt(1 - ((2 * distance) / taps) ** 2));
      return window * (angle === 0 ? 1 : Math.sin(angle) / angle);
    });
    const total = weights.reduce((sum, weight) => sum + weight);
    filters.set(
      weights.map((weight) => weight / total),
      phase * taps,
    );
  }
  return filters;
}

/** The modified Bessel function of order zero. */
function bessel(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-9; k++) {
    term *= (x / (2 * k)) ** 2;
    sum += term;
  }
  return sum;
}

function commonDivisor(a: number, b: number): number {
  return b === 0 ? a : commonDivisor(b, a % b);
}
