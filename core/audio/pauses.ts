import { SAMPLE_RATE } from './types.ts';

export const LEVELS_PER_SECOND = 50;
export const LEVEL_STEP = SAMPLE_RATE / LEVELS_PER_SECOND;
/** About the rounding noise of 24-bit audio. */
const FLOOR_ENERGY = 1e-14;
/** Syllables move the level by more than this many decibels within the reach; steady sound not. */
const LIVELY_RANGE = 5;
const LIVELY_REACH = 15;
/** A pause is judged over this many steps to each side, which is longer than a stop consonant. */
const PAUSE_REACH = 8;

/** The level of one step in decibels, weighted towards the band of speech. */
export function levelOf(samples: Float32Array, start: number): number {
  let energy = 0;
  // The difference across two samples passes 2 to 6 kHz best, and neither rumble nor an offset.
  for (let i = start + 2; i < start + LEVEL_STEP; i++) {
    const difference = samples[i] - samples[i - 2];
    energy += difference * difference;
  }
  return 10 * Math.log10(energy / LEVEL_STEP + FLOOR_ENERGY);
}

/** Whether the level around `step` rises and falls, as in speech. Loudness plays no part. */
export function isLively(levels: readonly number[], step: number): boolean {
  let lowest = Infinity;
  let highest = -Infinity;
  const end = Math.min(levels.length - 1, step + LIVELY_REACH);
  for (let at = Math.max(1, step - LIVELY_REACH); at < end; at++) {
    const level = (levels[at - 1] + levels[at] + levels[at + 1]) / 3;
    lowest = Math.min(lowest, level);
    highest = Math.max(highest, level);
  }
  return highest - lowest > LIVELY_RANGE;
}

/** The middle of the quietest stretch between two steps. */
export function deepestPause(levels: readonly number[], from: number, to: number): number {
  let best = from;
  let bestLevel = Infinity;
  for (let step = from; step <= to; step++) {
    const around = levels.slice(Math.max(0, step - PAUSE_REACH), step + PAUSE_REACH);
    const mean = around.reduce((sum, level) => sum + level, 0) / around.length;
    const level = (mean + Math.max(...around) + Math.max(levels[step - 1], levels[step])) / 3;
    if (level < bestLevel) {
      best = step;
      bestLevel = level;
    }
  }
  return best;
}
