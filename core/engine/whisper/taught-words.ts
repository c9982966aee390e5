import type { SoundClasses } from '../../ctc/sound-classes.ts';
import type { Tokenizer } from '../../whisper/tokenizer.ts';
import type { AddedWord } from '../knowledge.ts';
import type { PhoneScorer } from './phone-scorer.ts';
import type { PhoneTrellis } from './phone-trellis.ts';

export interface TaughtWord {
  tokens: readonly number[];
  pronunciations: number[][];
  phones: number;
  /** Nats that it costs where it fits the phones perfectly. */
  cost: number;
}

export interface TaughtChoices {
  tokenizer: Tokenizer;
  /** The taught words that begin with a token. */
  startingWith(token: number): readonly TaughtWord[];
  /** The taught words that the phones hear next, each with the nats that writing it should cost. */
  heardAfter(phones: PhoneScorer): ReadonlyMap<TaughtWord, number>;
}

/** A word of fewer phones than this is heard by chance all over, and so must be likelier to Whisper. */
const DISTINCT_PHONES = 6;
const PER_MISSING_PHONE = 0.5;
/** A word that came in a list is less likely to be said than one met in a recording. */
const ONLY_LISTED = 1;
/** A word that fits the phones worse than this is not heard; one that fits better pays for its gap. */
const WORST_GAP_PER_PHONE = -1.2;
const COST_PER_GAP = 0.2;
/** How many phones more or fewer than its own may be heard in a word's place. */
const SLACK_PHONES = 3;
/** Scripts without spaces begin a word with no space token. */
const UNSPACED = /^[^\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\p{N}]/u;

/** A project's own words, as Whisper's tokens and as sounds. */
export class TaughtWords {
  readonly #tokenizer: Tokenizer;
  readonly #words: TaughtWord[];
  readonly #byFirstToken = new Map<number, TaughtWord[]>();

  constructor(tokenizer: Tokenizer, classes: SoundClasses, added: readonly AddedWord[]) {
    this.#tokenizer = tokenizer;
    this.#words = added.flatMap(({ word, display = word, pronunciations, count }) => {
      const sounds = pronunciations.map(classes.idsOf).filter(({ length }) => length > 0);
      const phones = sounds[0]?.length ?? 0;
      const cost =
        PER_MISSING_PHONE * Math.max(0, DISTINCT_PHONES - phones) + (count ? 0 : ONLY_LISTED);
      const spellings = [` ${display}`, ...(UNSPACED.test(display) ? [display] : [])];
      return spellings.map((text) => ({
        tokens: tokenizer.encode(text),
        pronunciations: sounds,
        phones,
        cost,
      }));
    });
    for (const word of this.#words) {
      this.#byFirstToken.set(word.tokens[0], [
        ...(this.#byFirstToken.get(word.tokens[0]) ?? []),
        word,
      ]);
    }
  }

  /** Without a trellis, no word is ever heard. */
  choicesIn(trellis?: PhoneTrellis): TaughtChoices {
    const spotted = trellis ? this.#spot(trellis) : [];
    return {
      tokenizer: this.#tokenizer,
      startingWith: (token) => this.#byFirstToken.get(token) ?? [],
      heardAfter: (phones: PhoneScorer) => {
        const heard = new Map<TaughtWord, number>();
        for (const { word, ends } of spotted) {
          if (!ends.some((end) => Math.abs(end - phones.covered - word.phones) <= SLACK_PHONES))
            continue;
          const gap = phones.saying(word.pronunciations).gap - phones.gap;
          if (gap >= WORST_GAP_PER_PHONE * word.phones)
            heard.set(word, word.cost - COST_PER_GAP * gap);
        }
        return heard;
      },
    };
  }

  /** The words that fit somewhere in the window, with the number of phones heard up to each such place. */
  #spot(trellis: PhoneTrellis): { word: TaughtWord; ends: number[] }[] {
    const anywhere = new Float32Array(trellis.frames + 1);
    return this.#words.flatMap((word) => {
      const ends = new Set<number>();
      const gaps = trellis.extend(anywhere, word.pronunciations);
      for (let frame = 0; frame < gaps.length; frame++) {
        if (gaps[frame] >= WORST_GAP_PER_PHONE * word.phones) ends.add(trellis.heardBefore[frame]);
      }
      return ends.size > 0 ? [{ word, ends: [...ends] }] : [];
    });
  }
}
