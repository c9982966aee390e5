import { SAMPLE_RATE } from './types.ts';

export const PEAKS_PER_SECOND = 100;
const STEP = SAMPLE_RATE / PEAKS_PER_SECOND;
/** Below this a recording is drawn as the silence that it is. */
const QUIETEST_SCALE = 1e-4;

/** Collects the waveform's outline as the chunks go by. */
export class PeakMeter {
  #peaks = new Float32Array(1024);
  #samples = 0;

  add(chunk: Float32Array): void {
    const needed = Math.ceil((this.#samples + chunk.length) / STEP);
    if (needed > this.#peaks.length) {
      const grown = new Float32Array(2 * needed);
      grown.set(this.#peaks);
      this.#peaks = grown;
    }
    for (let at = 0; at < chunk.length;) {
      const step = Math.floor((this.#samples + at) / STEP);
      const end = Math.min(chunk.length, (step + 1) * STEP - this.#samples);
      let peak = this.#peaks[step];
      for (; at < end; at++) if (Math.abs(chunk[at]) > peak) peak = Math.abs(chunk[at]);
      this.#peaks[step] = peak;
    }
    this.#samples += chunk.length;
  }

  /** The largest magnitude in each step so far, with the loudest at 255. */
  values(): Uint8Array {
    const peaks = this.#peaks.subarray(0, Math.ceil(this.#samples / STEP));
    const loudest = peaks.reduce((most, peak) => Math.max(most, peak), QUIETEST_SCALE);
    const values = new Uint8Array(peaks.length);
    for (let i = 0; i < peaks.length; i++) values[i] = Math.round((255 * peaks[i]) / loudest);
    return values;
  }
}
