import { phoneId } from '../../lexicon/phones.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import type { Span } from '../../transcript/types.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';
import { FILLER_SOUND, type SoundClasses } from './sounds.ts';

const MOST_VARIANTS = 4;
/** Longer strings, such as web addresses, are left to be timed by their neighbours. */
const MOST_LETTERS = 40;
const CLAUSE_END = /[.?!…:;,]["'”’)\]]*$/;

/** A written word, as the aligner listens for it. */
export interface ScriptWord {
  /** Each way to say it, as sound ids. None for bare punctuation or a script we cannot read. */
  variants: number[][];
  endsClause: boolean;
  /** Roughly when the word is said, if its source tells. */
  hint?: Span;
}

export function toScript(
  words: readonly string[],
  lexicon: Lexicon,
  classes: SoundClasses,
): ScriptWord[] {
  const known = new Map<string, number[][]>();
  return words.map((word) => {
    if (!known.has(word)) known.set(word, variantsOf(word, lexicon, classes));
    return { variants: known.get(word)!, endsClause: CLAUSE_END.test(word) };
  });
}

function variantsOf(word: string, lexicon: Lexicon, { inner }: SoundClasses): number[][] {
  if (word.length > MOST_LETTERS) return [];
  const variants = pronounce(word, MOST_VARIANTS, lexicon)
    .map(({ phones }) => phones.map(phoneId))
    .filter((sounds) => sounds.length > 0);
  if (!isFiller(word)) return variants;
  const filler = wordKey(word).includes('m') ? FILLER_SOUND + 1 : FILLER_SOUND;
  return inner[filler] < 0 ? variants : [[filler], ...variants];
}
