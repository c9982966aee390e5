export const SAMPLE_RATE = 16_000;

/** Speech between two pauses, ready for the acoustic model. */
export interface Utterance {
  /** Seconds from the start of the recording. */
  start: number;
  /** Mono, 16 kHz, within [-1, 1]. */
  samples: Float32Array;
}

/** A recording as mono chunks at 16 kHz. Each iteration decodes the file from its start. */
export interface AudioStream extends AsyncIterable<Float32Array> {
  /** In seconds: the file's own figure or an estimate at first, exact once all has been read. */
  readonly duration: number;
  /** How many channels the file has. Where it has several sound tracks, each counts as one. */
  readonly channels: number;
  /** What was damaged or missing, as lines without the file's name. Complete at the end. */
  readonly warnings: readonly string[];
}

export interface AudioOptions {
  /** Reads this channel alone, counted from 0, instead of the mix of all. */
  channel?: number;
}

/** An utterance's end is the next one's start, up to rounding. */
export const ROUNDING_SECONDS = 0.001;
