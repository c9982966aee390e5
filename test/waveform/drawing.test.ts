import { describe, expect, it } from 'vitest';
import {
  formatExactTime,
  outlineOf,
  ticksOf,
  usualPeak,
} from '../../renderer/waveform/geometry.ts';
import { BANDS, spectrogramOf } from '../../renderer/waveform/spectrum.ts';

describe('an outline', () => {
  it('keeps the largest peak of each column, and is flat past the end', () => {
    const peaks = { start: 0, perSecond: 2, values: Uint8Array.of(9, 9, 1, 5, 7, 2) };
    const { above, below } = outlineOf(peaks, { start: 1, end: 4 }, 3);
    expect([[...above], [...below]]).toEqual([
      [5, 7, 0],
      [5, 7, 0],
    ]);
  });

  it('shows which side of zero samples are on when zoomed past them', () => {
    const samples = { start: 10, perSecond: 1, values: Float32Array.of(0.5, -0.25) };
    const { above, below } = outlineOf(samples, { start: 10, end: 12 }, 4);
    expect([[...above], [...below]]).toEqual([
      [0.5, 0.5, 0, 0],
      [0, 0, 0.25, 0.25],
    ]);
  });

  it('is scaled to the speech, not to one knock', () => {
    expect(usualPeak(new Uint8Array(2000).fill(40).fill(255, 0, 2))).toBe(40);
  });
});

describe('the ruler', () => {
  it('has as many decimals as the zoom needs', () => {
    const labels = (start: number, end: number) =>
      ticksOf({ start, end }, 300).map(({ label }) => label);
    expect(labels(3595, 3610)).toEqual(['59:55', '1:00:00', '1:00:05']);
    expect(labels(1.01, 1.16)).toEqual(['0:01.05', '0:01.10', '0:01.15']);
  });

  it('carries rounding into the minutes', () => {
    expect(formatExactTime(59.999, 2)).toBe('1:00.00');
  });
});

it('puts each tone of a spectrogram at its frequency and time', () => {
  const values = Float32Array.from({ length: 16_000 }, (_, index) => {
    const hertz = index < 8000 ? 1000 : 5000;
    return Math.sin((2 * Math.PI * hertz * index) / 16_000);
  });
  const strengths = spectrogramOf(
    { start: 60, perSecond: 16_000, values },
    { start: 60, end: 61 },
    2,
  );
  const strongestHertz = (column: number) => {
    const rows = strengths.filter((_, pixel) => pixel % 2 === column);
    return ((BANDS - 1 - rows.indexOf(Math.max(...rows))) * 8000) / BANDS;
  };
  expect([strongestHertz(0), strongestHertz(1)]).toEqual([1000, 5000]);
});
