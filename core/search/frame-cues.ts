import { SAMPLE_RATE } from '../audio/types.ts';

export const CUE_SECONDS = 0.02;
/** Bytes to a frame: loudness, pitch period, change of spectrum. */
const CUE_BYTES = 3;
const STEP = SAMPLE_RATE * CUE_SECONDS;

/** Pitch is tracked at 2 kHz, where a period of 5 to 32 samples spans 62 to 400 Hz. */
const DECIMATION = 8;
const SHORTEST_PERIOD = 5;
const LONGEST_PERIOD = 32;
const PITCH_WINDOW = 48;
const VOICED_CORRELATION = 0.5;
/** The first few autocorrelation lags at 8 kHz describe the spectral envelope cheaply. */
const ENVELOPE_LAGS = 8;

/** What the emissions do not tell: where sound starts and stops, and where a vowel is held. */
export function measureFrames(samples: Float32Array): Uint8Array {
  const frames = Math.floor(samples.length / STEP);
  const cues = new Uint8Array(frames * CUE_BYTES);
  const low = decimate(samples, DECIMATION);
  const middle = decimate(samples, 2);
  for (let i = middle.length - 1; i > 0; i--) middle[i] -= 0.9 * middle[i - 1];
  const envelope = new Float64Array(ENVELOPE_LAGS);
  for (let frame = 0; frame < frames; frame++) {
    const start = frame * STEP;
    const decibels = 10 * Math.log10(correlate(samples, start, STEP, 0) / STEP + 1e-12);
    cues[frame * CUE_BYTES] = Math.min(255, Math.round(2 * (decibels + 120)));
    cues[frame * CUE_BYTES + 1] = pitchPeriod(low, start / DECIMATION);
    cues[frame * CUE_BYTES + 2] = Math.min(255, 100 * moveEnvelope(envelope, middle, start / 2));
  }
  return cues;
}

export function cueFrames(cues: Uint8Array): number {
  return cues.length / CUE_BYTES;
}

/** Decibels above -120 dB full scale. */
export function loudnessAt(cues: Uint8Array, frame: number): number {
  return cues[frame * CUE_BYTES] / 2;
}

/** In samples at 2 kHz; 0 where there is no voice. */
export function periodAt(cues: Uint8Array, frame: number): number {
  return cues[frame * CUE_BYTES + 1];
}

/** How far the spectrum moved since the frame before; about 0.2 within a steady vowel. */
export function changeAt(cues: Uint8Array, frame: number): number {
  return cues[frame * CUE_BYTES + 2] / 100;
}

function decimate(samples: Float32Array, factor: number): Float32Array {
  const reduced = new Float32Array(Math.floor(samples.length / factor));
  for (let i = 0; i < reduced.length; i++) {
    let sum = 0;
    for (let j = i * factor; j < (i + 1) * factor; j++) sum += samples[j];
    reduced[i] = sum / factor;
  }
  return reduced;
}

function correlate(signal: Float32Array, start: number, length: number, lag: number): number {
  const end = Math.min(start + length, signal.length - lag);
  let sum = 0;
  for (let i = start; i < end; i++) sum += signal[i] * signal[i + lag];
  return sum;
}

function pitchPeriod(low: Float32Array, start: number): number {
  let best = VOICED_CORRELATION * correlate(low, start, PITCH_WINDOW, 0);
  let period = 0;
  for (let lag = SHORTEST_PERIOD; lag <= LONGEST_PERIOD; lag++) {
    // Multiples of the period correlate as well as the period does, so longer lags must do better.
    const correlation = correlate(low, start, PITCH_WINDOW, lag) * (1 - lag / 200);
    if (correlation > best) {
      best = correlation;
      period = lag;
    }
  }
  return period;
}

/** Replaces `envelope` with this frame's, and gives the distance between the two. */
function moveEnvelope(envelope: Float64Array, signal: Float32Array, start: number): number {
  const energy = correlate(signal, start, STEP / 2, 0) + 1e-12;
  let distance = 0;
  for (let lag = 1; lag <= ENVELOPE_LAGS; lag++) {
    const value = correlate(signal, start, STEP / 2, lag) / energy;
    distance += (value - envelope[lag - 1]) ** 2;
    envelope[lag - 1] = value;
  }
  return Math.sqrt(distance);
}
