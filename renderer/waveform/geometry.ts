import type { Span } from '../../core/transcript/types.ts';
import { formatTime } from '../ui/format.ts';

/** Evenly spaced values, such as peaks or samples, from a time on. */
export interface Signal {
  start: number;
  perSecond: number;
  values: Uint8Array | Float32Array;
}

export interface Outline {
  above: Float32Array;
  below: Float32Array;
}

const TICK_STEPS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60];
const LEAST_TICK_PIXELS = 90;

export function lengthOf(span: Span): number {
  return span.end - span.start;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(value, most));
}

/** Where a span lies in a view, as CSS. What is out of view is cut off, so labels stay in sight. */
export function boxStyle(span: Span, view: Span): string {
  const share = (time: number): number => clamp((time - view.start) / lengthOf(view), -0.01, 1.01);
  return `left:${100 * share(span.start)}%;width:${100 * (share(span.end) - share(span.start))}%`;
}

/** How far a signal reaches above and below zero in each column. Peaks reach both ways. */
export function outlineOf(signal: Signal, view: Span, columns: number): Outline {
  const { values, perSecond } = signal;
  const above = new Float32Array(columns);
  const below = values instanceof Uint8Array ? above : new Float32Array(columns);
  const first = (view.start - signal.start) * perSecond;
  const step = (lengthOf(view) * perSecond) / columns;
  for (let column = 0; column < columns; column++) {
    const from = Math.floor(first + column * step);
    const to = Math.min(values.length, Math.max(from + 1, Math.floor(first + (column + 1) * step)));
    for (let index = Math.max(0, from); index < to; index++) {
      if (values[index] > above[column]) above[column] = values[index];
      if (-values[index] > below[column]) below[column] = -values[index];
    }
  }
  return { above, below };
}

/** The level that all but a few peaks stay under, so that one knock does not flatten the speech. */
export function usualPeak(peaks: Uint8Array): number {
  const counts = new Uint32Array(256);
  for (let index = 0; index < peaks.length; index++) counts[peaks[index]]++;
  let level = 255;
  for (let louder = counts[level]; level > 1 && louder < peaks.length * 0.002;) {
    louder += counts[--level];
  }
  return level;
}

/** `4:07.25` with two decimals. */
export function formatExactTime(seconds: number, decimals: number): string {
  const rounded = seconds.toFixed(decimals);
  return formatTime(Number(rounded)) + (decimals > 0 ? rounded.slice(-decimals - 1) : '');
}

export function ticksOf(view: Span, pixels: number): { time: number; label: string }[] {
  const least = (lengthOf(view) * LEAST_TICK_PIXELS) / Math.max(1, pixels);
  const step = TICK_STEPS.find((candidate) => candidate >= least) ?? 120;
  const decimals = step < 0.1 ? 2 : step < 1 ? 1 : 0;
  const ticks = [];
  for (let count = Math.ceil(view.start / step); count * step < view.end; count++) {
    ticks.push({ time: count * step, label: formatExactTime(count * step, decimals) });
  }
  return ticks;
}
