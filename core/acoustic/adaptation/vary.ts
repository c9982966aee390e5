import type { BandFeatures } from '../features/nemo.ts';
import { moments } from '../features/waveform.ts';

/** A number from 0 up to 1. */
export type Random = () => number;

const TEMPO_RANGE = 0.2;
const WARP_RANGE = 0.08;
const MASKED_BANDS = 14;
const MASKED_FRAMES = 10;
const FRAMES_PER_MASK = 50;

/** Lehmer's generator: the same corrections always give the same result. */
export function seededRandom(seed: number): Random {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return () => (state = (state * 48_271) % modulus) / modulus;
}

function stretch(
  { bands, frames, values }: BandFeatures,
  tempo: number,
  warp: number,
): BandFeatures {
  const length = Math.max(1, Math.floor(frames / tempo));
  const stretched = new Float32Array(bands * length);
  for (let band = 0; band < bands; band++) {
    const place = Math.min(band * warp, bands - 1);
    const below = Math.floor(place) * frames;
    const above = Math.ceil(place) * frames;
    const share = place % 1;
    for (let frame = 0; frame < length; frame++) {
      const source = Math.floor(frame * tempo);
      stretched[band * length + frame] =
        values[below + source] * (1 - share) + values[above + source] * share;
    }
  }
  return { bands, frames: length, values: stretched };
}

/** A copy at another pace and pitch with parts hidden, so that a few minutes cannot be learned by heart. */
export function vary(features: BandFeatures, random: Random): BandFeatures {
  const around = (range: number): number => 1 + range * (2 * random() - 1);
  const runOf = (longest: number, within: number): [number, number] => {
    const start = Math.floor(random() * within);
    return [start, start + Math.floor(random() * (longest + 1))];
  };
  const varied = stretch(features, around(TEMPO_RANGE), around(WARP_RANGE));
  const { bands, frames, values } = varied;
  const bandMasks = [runOf(MASKED_BANDS, bands), runOf(MASKED_BANDS, bands)];
  const timeMasks = Array.from({ length: frames / FRAMES_PER_MASK }, () =>
    runOf(MASKED_FRAMES, frames),
  );
  for (let band = 0; band < bands; band++) {
    const row = values.subarray(band * frames, (band + 1) * frames);
    const { mean } = moments(row);
    if (bandMasks.some(([start, end]) => band >= start && band < end)) row.fill(mean);
    for (const [start, end] of timeMasks) row.fill(mean, start, end);
  }
  return varied;
}
