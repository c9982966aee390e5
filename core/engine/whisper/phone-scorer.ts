import { type PhoneTrellis, type Prefix, reachOf } from './phone-trellis.ts';
import type { WordScorer } from './word-scorer.ts';
import type { WordSounds } from './word-sounds.ts';

/** Beside Whisper's own 1. With more, the head's mistakes come through as words. */
const WEIGHT = 0.1;
/** In nats of the phones: about one phone too many. */
const WORST_OPENING = 6;
/** In letters. A longer one is taken as whole, or a word that loops would never be judged. */
const LONGEST_OPENING = 14;
/** And about two phones that are left over. */
const NOTHING_LEFT = 10;

/** How well the words fit the phones heard. Skipped speech and invented words both cost. */
export class PhoneScorer implements WordScorer<PhoneScorer> {
  /** To the free decode, in nats, wherever the words end. */
  readonly gap: number;
  /** How many of the heard phones lie before that end. */
  readonly covered: number;
  readonly score: number;
  readonly isComplete: boolean;
  readonly #trellis: PhoneTrellis;
  readonly #sounds: WordSounds;
  readonly #prefix: Prefix;
  readonly #lastWord: string | undefined;
  readonly #next = new Map<number[][], PhoneScorer>();

  constructor(
    trellis: PhoneTrellis,
    sounds: WordSounds,
    prefix: Prefix = trellis.empty(),
    lastWord?: string,
  ) {
    this.#lastWord = lastWord;
    this.#trellis = trellis;
    this.#sounds = sounds;
    this.#prefix = prefix;
    const reach = reachOf(prefix);
    this.gap = prefix[reach];
    this.covered = trellis.heardBefore[reach];
    this.score = WEIGHT * this.gap;
    this.isComplete = this.gap - prefix[trellis.frames] < NOTHING_LEFT;
  }

  after(word: string): PhoneScorer {
    return this.saying(this.#sounds.of(word, this.#lastWord), word);
  }

  saying(pronunciations: number[][], word?: string): PhoneScorer {
    let next = this.#next.get(pronunciations);
    next ??= new PhoneScorer(
      this.#trellis,
      this.#sounds,
      this.#trellis.extend(this.#prefix, pronunciations),
      word,
    );
    this.#next.set(pronunciations, next);
    return next;
  }

  /** As if it were whole, but no worse than one stray phone: a longer word may yet fit. */
  expect(opening: string): number {
    // What stands before a hyphen is whole, or a chain of them would never be held to the sound.
    const hyphen = opening.lastIndexOf('-');
    if (hyphen > 0) {
      const whole = this.after(opening.slice(0, hyphen));
      const rest = opening.slice(hyphen + 1);
      return whole.score - this.score + (rest === '' ? 0 : whole.expect(rest));
    }
    if (opening.length > LONGEST_OPENING) return this.after(opening).score - this.score;
    const worst = -WEIGHT * WORST_OPENING;
    return this.#sounds.isQuick(opening)
      ? Math.max(worst, this.after(opening).score - this.score)
      : worst / 2;
  }

  finalScore(): number {
    return WEIGHT * this.#prefix[this.#trellis.frames];
  }
}
