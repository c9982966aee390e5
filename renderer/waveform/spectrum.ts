import FFT from 'fft.js';
import type { Span } from '../../core/transcript/types.ts';
import { lengthOf, type Signal } from './geometry.ts';

const FFT_SIZE = 256;
export const BANDS = FFT_SIZE / 2;
/** A short window shows formants rather than harmonics. */
const WINDOW_LENGTH = 112;
const PRE_EMPHASIS = 0.97;
const RANGE_DECIBELS = 55;

const fft = new FFT(FFT_SIZE);
const WINDOW = Float32Array.from(
  { length: WINDOW_LENGTH },
  (_, index) => 0.5 - 0.5 * Math.cos((2 * Math.PI * index) / (WINDOW_LENGTH - 1)),
);

/** A wide-band spectrogram as strengths from 0 to 255, in rows from the highest band down. */
export function spectrogramOf(samples: Signal, view: Span, columns: number): Uint8ClampedArray {
  const { values } = samples;
  const frame = new Float64Array(FFT_SIZE);
  const spectrum = new Float64Array(2 * FFT_SIZE);
  const decibels = new Float32Array(BANDS * columns);
  let loudest = -60;
  for (let column = 0; column < columns; column++) {
    const time = view.start + ((column + 0.5) * lengthOf(view)) / columns;
    const first = Math.round((time - samples.start) * samples.perSecond - WINDOW_LENGTH / 2);
    for (let index = 0; index < WINDOW_LENGTH; index++) {
      const at = first + index;
      const isInside = at > 0 && at < values.length;
      frame[index] = isInside ? (values[at] - PRE_EMPHASIS * values[at - 1]) * WINDOW[index] : 0;
    }
    fft.realTransform(spectrum, frame);
    for (let band = 0; band < BANDS; band++) {
      const power = spectrum[2 * band] ** 2 + spectrum[2 * band + 1] ** 2;
      const level = 10 * Math.log10(power + 1e-14);
      decibels[(BANDS - 1 - band) * columns + column] = level;
      if (level > loudest) loudest = level;
    }
  }
  return new Uint8ClampedArray(
    decibels.map((level) => 255 * (1 - (loudest - level) / RANGE_DECIBELS)),
  );
}
