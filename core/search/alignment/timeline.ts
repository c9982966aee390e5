import type { Span } from '../../transcript/types.ts';
import type { HeardUtterance } from '../types.ts';
import { countBelow } from './bisect.ts';
import { FILLER_SOUND, SOUNDS, type SoundClasses, likeliestClasses } from './sounds.ts';

/** The columns of a score table: each sound within a word, each at its end, and these. */
export const FINAL_COLUMNS = SOUNDS.length;
export const BLANK_COLUMN = 2 * SOUNDS.length;
export const PAUSE_COLUMN = BLANK_COLUMN + 1;
export const LEFTOVER_COLUMN = BLANK_COLUMN + 2;
export const COLUMNS = BLANK_COLUMN + 3;

/** In nats. No frame costs more than the first, as the network is often sure and wrong. */
const WORST_FRAME = -9;
const WRONG_BOUNDARY = -1.5;
/** Keeps a word from stretching across a pause. */
const BLANK_IN_WORD = -0.1;
const FILLER_IN_PAUSE = -0.5;
const LEFTOVER_SOUND = -1.5;

/** The free decode, as sounds with the recording time of each. */
export interface HeardSounds {
  sounds: number[];
  times: number[];
}

/** The frames of some utterances in a row. After each utterance stands one that no word can cross. */
export class Timeline {
  readonly length: number;
  readonly #heard: readonly HeardUtterance[];
  readonly #classes: SoundClasses;
  readonly #utterances: Int32Array;
  /** Each frame's place in its utterance; -1 between utterances. */
  readonly #frames: Int32Array;
  readonly #times: Float64Array;

  constructor(heard: readonly HeardUtterance[], classes: SoundClasses, span?: Span) {
    const most = heard.reduce((sum, { emissions }) => sum + emissions.frames + 1, 0);
    this.#heard = heard;
    this.#classes = classes;
    this.#utterances = new Int32Array(most);
    this.#frames = new Int32Array(most);
    this.#times = new Float64Array(most);
    let length = 0;
    heard.forEach(({ start, emissions: { frames, frameSeconds } }, utterance) => {
      const frameAt = (time: number): number => Math.round((time - start) / frameSeconds);
      const first = span ? Math.max(0, frameAt(span.start)) : 0;
      const end = span ? Math.min(frames, frameAt(span.end)) : frames;
      for (let frame = first; frame <= end && first < end; frame++, length++) {
        this.#utterances[length] = utterance;
        this.#frames[length] = frame < end ? frame : -1;
        this.#times[length] = start + Math.min(frame, end - 0.5) * frameSeconds;
      }
    });
    this.length = length;
  }

  utteranceAt(at: number): HeardUtterance {
    return this.#heard[this.#utterances[at]];
  }

  frameAt(at: number): number {
    return this.#frames[at];
  }

  timeAt(at: number): number {
    return this.#times[at];
  }

  /** The first frame at or after a recording time. */
  find(time: number): number {
    return countBelow(this.length, (at) => this.#times[at] < time);
  }

  /** What the free decode has here; -1 for nothing. */
  soundAt(at: number): number {
    if (this.#frames[at] < 0) return -1;
    const likeliest = likeliestClasses(this.utteranceAt(at).emissions);
    return this.#classes.soundOf[likeliest[this.#frames[at]]];
  }

  heardSounds(): HeardSounds {
    const heard: HeardSounds = { sounds: [], times: [] };
    for (let at = 0, previous = -1; at < this.length; at++) {
      const sound = this.soundAt(at);
      if (sound >= 0 && sound < FILLER_SOUND && sound !== previous) {
        heard.sounds.push(sound);
        heard.times.push(this.#times[at]);
      }
      previous = sound;
    }
    return heard;
  }

  /** Fills `row` with how far each column falls short of the free decode. */
  score(at: number, row: Float32Array): void {
    const frame = this.#frames[at];
    if (frame < 0) {
      row.fill(-Infinity).fill(0, PAUSE_COLUMN);
      return;
    }
    const { emissions } = this.utteranceAt(at);
    const { inner, final, blank } = this.#classes;
    const logProbs = emissions.logProbs.subarray(frame * emissions.classes);
    const best = logProbs[likeliestClasses(emissions)[frame]];
    for (let sound = 0; sound < SOUNDS.length; sound++) {
      const within = inner[sound] < 0 ? -Infinity : logProbs[inner[sound]] - best;
      const atEnd = final[sound] < 0 ? -Infinity : logProbs[final[sound]] - best;
      row[sound] = Math.max(WORST_FRAME, within, atEnd + WRONG_BOUNDARY);
      row[FINAL_COLUMNS + sound] = Math.max(WORST_FRAME, atEnd, within + WRONG_BOUNDARY);
    }
    const silent = Math.max(WORST_FRAME, logProbs[blank] - best);
    const filler = Math.max(row[FILLER_SOUND], row[FILLER_SOUND + 1]) + FILLER_IN_PAUSE;
    row[BLANK_COLUMN] = silent + BLANK_IN_WORD;
    row[PAUSE_COLUMN] = Math.max(silent, filler);
    row[LEFTOVER_COLUMN] = Math.max(silent, LEFTOVER_SOUND);
  }
}
