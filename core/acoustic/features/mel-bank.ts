import FFT from 'fft.js';
import { SAMPLE_RATE } from '../../audio/types.ts';

export const FFT_SIZE = 512;
export const WINDOW_SIZE = 400;
export const HOP = 160;
const BINS = FFT_SIZE / 2 + 1;

/** The weight that a band gives to a frequency in hertz. */
export type BandShape = (band: number, hertz: number) => number;

export function triangle(value: number, left: number, centre: number, right: number): number {
  const rising = (value - left) / (centre - left);
  const falling = (right - value) / (right - centre);
  return Math.max(0, Math.min(rising, falling));
}

/** A symmetric Hann window of 25 ms, raised to `power`. */
export function hannWindow(power = 1): Float64Array {
  return Float64Array.from(
    { length: WINDOW_SIZE },
    (_, index) => (0.5 - 0.5 * Math.cos((2 * Math.PI * index) / (WINDOW_SIZE - 1))) ** power,
  );
}

/** Turns one windowed frame into mel energies, without allocating. */
export class MelBank {
  /** Write a frame into the first `WINDOW_SIZE` places; where it sits does not change its power. */
  readonly frame = new Float64Array(FFT_SIZE);
  private readonly fft = new FFT(FFT_SIZE);
  private readonly spectrum = new Float64Array(2 * FFT_SIZE);
  private readonly power = new Float64Array(BINS);
  private readonly energies: Float64Array;
  /** Each band's run of non-zero weights, end to end. */
  private readonly weights: Float64Array;
  private readonly firstBins: Int32Array;
  private readonly ends: Int32Array;

  constructor(bands: number, shape: BandShape) {
    this.energies = new Float64Array(bands);
    this.firstBins = new Int32Array(bands);
    this.ends = new Int32Array(bands);
    const weights: number[] = [];
    for (let band = 0; band < bands; band++) {
      for (let bin = 0; bin < BINS; bin++) {
        const weight = shape(band, (bin * SAMPLE_RATE) / FFT_SIZE);
        if (weight <= 0) continue;
        if (weights.length === (this.ends[band - 1] ?? 0)) this.firstBins[band] = bin;
        weights.push(weight);
      }
      this.ends[band] = weights.length;
    }
    this.weights = Float64Array.from(weights);
  }

  /** The energies of `frame`, valid until the next call. */
  measure(): Float64Array {
    const { spectrum, power, energies, weights, firstBins, ends } = this;
    this.fft.realTransform(spectrum, this.frame);
    for (let bin = 0; bin < BINS; bin++) {
      const real = spectrum[2 * bin];
      const imaginary = spectrum[2 * bin + 1];
      power[bin] = real * real + imaginary * imaginary;
    }
    let place = 0;
    for (let band = 0; band < energies.length; band++) {
      let sum = 0;
      for (let bin = firstBins[band], end = ends[band]; place < end; bin++, place++) {
        sum += weights[place] * power[bin];
      }
      energies[band] = sum;
    }
    return energies;
  }
}
