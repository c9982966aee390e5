import type { Pronunciation } from '../../lexicon/types.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { loadKnowledge } from '../knowledge/load.ts';

export interface VocabularyChange {
  /** Words that are new, or have a pronunciation that is. */
  gained: Set<string>;
  /** Words that are gone, or have lost a pronunciation. */
  lost: Set<string>;
  /** All that the gained words have. */
  pronunciations: Pronunciation[];
}

/** The project's own say on each word: its variants, or none for a word that is disabled. */
function variantsOf({ added, disabled }: Knowledge): Map<string, string[]> {
  return new Map([
    ...added.map(({ word, pronunciations }) => [word, pronunciations.map(String)] as const),
    ...disabled.map((word) => [word, [] as string[]] as const),
  ]);
}

export function vocabularyChange(before: Knowledge, after: Knowledge): VocabularyChange {
  const [old, fresh] = [variantsOf(before), variantsOf(after)];
  const gained = new Set<string>();
  const lost = new Set<string>();
  for (const word of new Set([...old.keys(), ...fresh.keys()])) {
    const [was, is] = [old.get(word), fresh.get(word)];
    // Where the project has no say, the base lexicon may or may not have the word.
    if (!is || is.some((variant) => !was?.includes(variant))) gained.add(word);
    if (!was || was.some((variant) => !is?.includes(variant))) lost.add(word);
  }
  if (gained.size === 0) return { gained, lost, pronunciations: [] };
  const { lexicon } = loadKnowledge(after);
  for (const word of gained) if (!lexicon.has(word)) gained.delete(word);
  const variants = [...gained].flatMap((word) => lexicon.pronunciations(word));
  const distinct = new Map(variants.map((phones) => [String(phones), phones]));
  return { gained, lost, pronunciations: [...distinct.values()] };
}
