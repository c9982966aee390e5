import { expect, test } from 'vitest';
import { kaldiLogMel } from '../../core/acoustic/features/kaldi.ts';
import { nemoLogMel, normalizeBands } from '../../core/acoustic/features/nemo.ts';
import { normalizeWaveform } from '../../core/acoustic/features/waveform.ts';
import { testSignal } from './support/tiny-models.ts';

/** Computed in double precision with torch.stft and NumPy, by code that shares nothing with ours. */
const EXPECTED = [
  { frame: 0, band: 0, nemo: -6.2306, normalized: 6.4494, kaldi: -4.0245 },
  { frame: 0, band: 40, nemo: -7.9948, normalized: -0.1607, kaldi: -3.4043 },
  { frame: 10, band: 20, nemo: 0.6092, normalized: 3.9334, kaldi: -3.4643 },
  { frame: 25, band: 45, nemo: -7.8576, normalized: -0.4054, kaldi: -3.4507 },
  { frame: 25, band: 3, nemo: -11.6779, normalized: 0.0539, kaldi: -8.6976 },
  { frame: 49, band: 79, nemo: -6.7162, normalized: 0.1422, kaldi: -0.518 },
  { frame: 49, band: 1, nemo: -10.0868, normalized: 0.156, kaldi: -9.9136 },
];

test.each(EXPECTED)('frame $frame, band $band agrees with the outside values', (expected) => {
  const { frame, band } = expected;
  const features = nemoLogMel(testSignal(8037));
  expect(features.values[band * features.frames + frame]).toBeCloseTo(expected.nemo, 3);
  normalizeBands(features);
  expect(features.values[band * features.frames + frame]).toBeCloseTo(expected.normalized, 3);
  expect(kaldiLogMel(testSignal(8037))[frame * 80 + band]).toBeCloseTo(expected.kaldi, 3);
});

test('NeMo rounds the frame count down, Kaldi to the nearest', () => {
  const lengths = [0, 79, 80, 159, 160, 1680];
  expect(lengths.map((n) => nemoLogMel(testSignal(n)).frames)).toEqual([0, 0, 0, 0, 1, 10]);
  expect(lengths.map((n) => kaldiLogMel(testSignal(n)).length / 80)).toEqual([0, 0, 1, 1, 1, 11]);
});

test('digital silence sits at the floor, and normalizes to zero', () => {
  const features = nemoLogMel(new Float32Array(1600));
  expect(new Set(features.values)).toEqual(new Set([Math.fround(-24 * Math.LN2)]));
  normalizeBands(features);
  expect(features.values.every((value) => value === 0)).toBe(true);
});

test('a waveform is normalized by its population variance', () => {
  expect([...normalizeWaveform(Float32Array.of(1, 5, 1, 5), 0)]).toEqual([-1, 1, -1, 1]);
});
