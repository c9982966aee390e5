export const SAMPLE_RATE = 16_000;

/** Speech between two pauses, ready for the acoustic model. */
export interface Utterance {
  /** Seconds from the start of the recording. */
  start: number;
  /** Mono, 16 kHz, within [-1, 1]. */
  samples: Float32Array;
}
