import type { Emissions } from '../../ctc/emissions.ts';
import type { SoundClasses } from '../../ctc/sound-classes.ts';
import type { Span } from '../../transcript/types.ts';

/** In nats for one frame: the head is sometimes sure and wrong. */
const WORST_GAP = -6;
/** The head knows better than Whisper that a phone was said, but not which one. */
const SWAP_WEIGHT = 0.5;

/** For each number of frames, the best score of some words as a reading of just those frames. */
export type Prefix = Float32Array;

/**
 * Viterbi scores of growing texts against a window's phones. Scores are gaps to the free decode,
 * so that texts of any length compare: 0 is a perfect fit. Filled pauses count as silence.
 */
export class PhoneTrellis {
  readonly frames: number;
  readonly frameSeconds: number;
  /** The frames at which the free decode begins a phone. */
  readonly heard: number[] = [];
  /** For each number of frames, how many phones begin within them. */
  readonly heardBefore: Uint16Array;
  /** Each sound's gap at each frame, wherever in a word it stands. */
  readonly #gaps: Float32Array[];
  readonly #silence: Float32Array;
  readonly #emissions: Emissions;
  readonly #classes: SoundClasses;

  constructor(emissions: Emissions, soundClasses: SoundClasses) {
    const { frames, classes, frameSeconds, logProbs } = emissions;
    const { sounds, soundOf, firstFiller } = soundClasses;
    this.#emissions = emissions;
    this.#classes = soundClasses;
    this.frames = frames;
    this.frameSeconds = frameSeconds;
    this.#gaps = sounds.map(() => new Float32Array(frames));
    this.#silence = new Float32Array(frames);
    this.heardBefore = new Uint16Array(frames + 1);
    const shares = new Float64Array(sounds.length);
    let previous = -1;
    for (let frame = 0; frame < frames; frame++) {
      shares.fill(0);
      let silence = 0;
      for (let id = 0; id < classes; id++) {
        const probability = Math.exp(logProbs[frame * classes + id]);
        if (soundOf[id] >= 0) shares[soundOf[id]] += probability;
        if (soundOf[id] < 0 || soundOf[id] >= firstFiller) silence += probability;
      }
      const likeliestShare = Math.max(Number.MIN_VALUE, ...shares);
      const best = Math.max(silence, likeliestShare);
      const gapOf = (share: number): number => Math.max(WORST_GAP, Math.log(share / best));
      for (let sound = 0; sound < sounds.length; sound++) {
        const swap = Math.max(WORST_GAP, Math.log(shares[sound] / likeliestShare));
        this.#gaps[sound][frame] = Math.max(WORST_GAP, gapOf(likeliestShare) + SWAP_WEIGHT * swap);
      }
      this.#silence[frame] = gapOf(silence);
      const likeliest = silence === best ? -1 : shares.indexOf(best);
      if (likeliest >= 0 && likeliest !== previous) this.heard.push(frame);
      this.heardBefore[frame + 1] = this.heard.length;
      previous = likeliest;
    }
  }

  get seconds(): number {
    return this.frames * this.frameSeconds;
  }

  /** A part of it, whose times count from its own start. */
  within({ start, end }: Span): PhoneTrellis {
    const { classes, logProbs } = this.#emissions;
    const [from, to] = [start, end].map((time) => Math.round(time / this.frameSeconds));
    const part = logProbs.subarray(from * classes, to * classes);
    return new PhoneTrellis(
      { ...this.#emissions, frames: part.length / classes, logProbs: part },
      this.#classes,
    );
  }

  /** How many phones begin before a time, in seconds from the window's start. */
  heardUntil(seconds: number): number {
    return this.heardBefore[Math.min(this.frames, Math.round(seconds / this.frameSeconds))];
  }

  /** No words at all. */
  empty(): Prefix {
    const prefix = new Float32Array(this.frames + 1);
    for (let frame = 0; frame < this.frames; frame++)
      prefix[frame + 1] = prefix[frame] + this.#silence[frame];
    return prefix;
  }

  /** The words of `before`, and then any one of the pronunciations. */
  extend(before: Prefix, pronunciations: readonly (readonly number[])[]): Prefix {
    const best = new Float32Array(before.length).fill(-Infinity);
    for (const sounds of pronunciations) {
      const prefix = before.slice();
      for (const sound of sounds) this.#say(prefix, sound);
      for (let at = 0; at < best.length; at++) if (prefix[at] > best[at]) best[at] = prefix[at];
    }
    return best;
  }

  /** One frame or more of the sound, and then any number of silent ones; in place. */
  #say(prefix: Prefix, sound: number): void {
    const gaps = this.#gaps[sound];
    const silence = this.#silence;
    let entry = prefix[0];
    let held = -Infinity;
    let done = -Infinity;
    prefix[0] = -Infinity;
    for (let frame = 0; frame < gaps.length; frame++) {
      held = (entry > held ? entry : held) + gaps[frame];
      done += silence[frame];
      if (held > done) done = held;
      entry = prefix[frame + 1];
      prefix[frame + 1] = done;
    }
  }
}

/** How many frames the words most likely cover. */
export function reachOf(prefix: Prefix): number {
  let best = 0;
  for (let at = 1; at < prefix.length; at++) if (prefix[at] > prefix[best]) best = at;
  return best;
}
