import { phoneId } from '../lexicon/phones.ts';
import type { Lexicon, Pronunciation } from '../lexicon/types.ts';
import { baseWords } from '../lexicon/word-table.ts';
import { SoundTree } from './sound-tree.ts';

let baseTree: SoundTree | undefined;
const addedBySound = new WeakMap<Lexicon, Map<string, string[]>>();

function indexAddedWords(lexicon: Lexicon): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const { word, pronunciations } of lexicon.added ?? []) {
    for (const sound of pronunciations.map((phones) => phones.join(' '))) {
      index.set(sound, [...(index.get(sound) ?? []), word]);
    }
  }
  addedBySound.set(lexicon, index);
  return index;
}

/** The lexicon's words that sound exactly so. */
export function wordsSounding(phones: Pronunciation, lexicon: Lexicon): string[] {
  baseTree ??= new SoundTree(baseWords());
  const sound = phones.join(' ');
  const builtIn = baseTree
    .wordsFor(phones.map(phoneId))
    .map((index) => baseWords().word(index))
    .filter((word) => lexicon.pronunciations(word).some((own) => own.join(' ') === sound));
  const added = (addedBySound.get(lexicon) ?? indexAddedWords(lexicon)).get(sound) ?? [];
  return [...new Set([...builtIn, ...added])];
}
