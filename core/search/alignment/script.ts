import { phoneId } from '../../lexicon/phones.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { endsSentence } from '../../transcript/tokens.ts';
import type { Span } from '../../transcript/types.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';
import { FILLER_SOUND, type SoundClasses } from './sounds.ts';

const MOST_VARIANTS = 4;
/** Longer strings, such as web addresses, are left to be timed by their neighbours. */
const MOST_LETTERS = 40;
const LONGEST_NOTE = 8;
const CLAUSE_END = /[.?!…:;,]["'”’)\]]*$/;

/** A written word, as the aligner listens for it. */
export interface ScriptWord {
  /** Each way to say it, as sound ids. None for punctuation, notes and scripts we cannot read. */
  variants: number[][];
  key: string;
  endsClause: boolean;
  endsSentence: boolean;
  /** Roughly when the word is said, if its source tells. */
  hint?: Span;
}

export function toScript(
  words: readonly string[],
  lexicon: Lexicon,
  classes: SoundClasses,
): ScriptWord[] {
  const known = new Map<string, number[][]>();
  const isNote = findNotes(words);
  return words.map((word, index) => {
    if (!known.has(word)) known.set(word, variantsOf(word, lexicon, classes));
    return {
      variants: isNote[index] ? [] : known.get(word)!,
      key: wordKey(word),
      endsClause: isNote[index] || CLAUSE_END.test(word),
      endsSentence: endsSentence(word),
    };
  });
}

/** Which words lie in a short note in brackets, such as "[door slams]", that nobody says. */
function findNotes(words: readonly string[]): boolean[] {
  const isNote = words.map(() => false);
  words.forEach((word, first) => {
    if (!/^[[<{]/.test(word)) return;
    const length =
      1 + words.slice(first, first + LONGEST_NOTE).findIndex((next) => /[\]>}]/.test(next));
    isNote.fill(true, first, first + length);
  });
  return isNote;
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
