import type { SoundClasses } from '../../ctc/sound-classes.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import { writingsOf } from '../../lexicon/spoken-forms.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';

const VARIANTS = 4;
const MOST_REMEMBERED = 20_000;

/** How written words sound, as a phone model's sound ids. */
export class WordSounds {
  readonly #lexicon: Lexicon;
  readonly #classes: SoundClasses;
  readonly #known = new Map<string, number[][]>();

  constructor(lexicon: Lexicon, classes: SoundClasses) {
    this.#lexicon = lexicon;
    this.#classes = classes;
  }

  /** Whether `of` needs no letter-to-sound, which is too slow for every opening of a word. */
  isQuick(written: string): boolean {
    return this.#lexicon.has(wordKey(written)) || !/\p{L}/u.test(written);
  }

  /** Numbers are read out, and unlisted words guessed. Punctuation has one empty pronunciation. */
  of(written: string, before?: string): number[][] {
    const writings = writingsOf(written.replace(/[.,?!;:]+$/, ''), before);
    const key = writings.join(' ');
    if (this.#known.size > MOST_REMEMBERED) this.#known.clear();
    const sounds = this.#known.get(key) ?? writings.flatMap((text) => this.#pronounce(text));
    this.#known.set(key, sounds);
    return sounds;
  }

  #pronounce(written: string): number[][] {
    const { idsOf } = this.#classes;
    const variants = pronounce(written, VARIANTS, this.#lexicon).map(({ phones }) => idsOf(phones));
    if (isFiller(written)) variants.push(idsOf(['<uh>']), idsOf(['<um>']));
    return variants.length > 0 ? variants : [[]];
  }
}
