import type { WordClass } from '../transcript/types.ts';
import { UNKNOWN_IDS } from './word-list.ts';

export interface AddedWord {
  word: string;
  wordClass?: WordClass;
  /** How often a person has typed or confirmed it; 0 or absent for a word from a list. */
  count?: number;
}

/** A word that was said once will be said again; most words of a list never are. */
const HEARD = { probability: 1e-4, growth: 0.5, classShare: 0.5 };
const LISTED = { probability: 1e-5, growth: 0, classShare: 0.2 };

export function classIdOf({ wordClass = 'other' }: AddedWord): number {
  return UNKNOWN_IDS[wordClass];
}

/** Out of context: of an unknown class, and what a word has before it is added. */
interface Probabilities {
  ofClass(classId: number): number;
  ofWord(word: string): number;
}

/**
 * The part of its unknown class's probability that each word takes, in every context. However many
 * words are added, a class keeps some for the words that are still unknown.
 */
export function classShares(
  words: readonly AddedWord[],
  { ofClass, ofWord }: Probabilities,
): number[] {
  const totals = new Map([HEARD, LISTED].map((kind) => [kind, [] as number[]]));
  const claims = words.map((entry) => {
    const kind = entry.count ? HEARD : LISTED;
    const classId = classIdOf(entry);
    const wanted = kind.probability * (entry.count || 1) ** kind.growth;
    const share = Math.max(0, wanted - ofWord(entry.word)) / ofClass(classId);
    const claimed = totals.get(kind)!;
    claimed[classId] = (claimed[classId] ?? 0) + share;
    return { kind, classId, share };
  });
  return claims.map(({ kind, classId, share }) => {
    return share * Math.min(1, kind.classShare / totals.get(kind)![classId]);
  });
}
