import type { SoundClasses } from '../../ctc/sound-classes.ts';
import type { ScriptWord } from '../../ctc/viterbi.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import { writingsOf } from '../../lexicon/spoken-forms.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { endsSentence } from '../../transcript/tokens.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';

const MOST_VARIANTS = 4;
/** Longer strings, such as web addresses, are left to be timed by their neighbours. */
const MOST_LETTERS = 40;
const LONGEST_NOTE = 8;
const CLAUSE_END = /[.?!…:;,]["'”’)\]]*$/;

export function toScript(
  words: readonly string[],
  lexicon: Lexicon,
  classes: SoundClasses,
): ScriptWord[] {
  const known = new Map<string, number[][]>();
  const isNote = findNotes(words);
  const soundsOf = (word: string): number[][] => {
    if (!known.has(word)) known.set(word, variantsOf(word, lexicon, classes));
    return known.get(word)!;
  };
  return words.map((word, index) => ({
    variants: isNote[index] ? [] : writingsOf(word, words[index - 1]).flatMap(soundsOf),
    key: wordKey(word),
    endsClause: isNote[index] || CLAUSE_END.test(word),
    endsSentence: endsSentence(word),
  }));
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

function variantsOf(
  word: string,
  lexicon: Lexicon,
  { inner, firstFiller, idsOf }: SoundClasses,
): number[][] {
  if (word.length > MOST_LETTERS) return [];
  const variants = pronounce(word, MOST_VARIANTS, lexicon)
    .map(({ phones }) => idsOf(phones))
    .filter((sounds) => sounds.length > 0);
  if (!isFiller(word)) return variants;
  const filler = wordKey(word).includes('m') ? firstFiller + 1 : firstFiller;
  return inner[filler] < 0 ? variants : [[filler], ...variants];
}
