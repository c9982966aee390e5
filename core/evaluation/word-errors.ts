import { align, NONE, type Pair } from './align.ts';
import { scoredWords } from './normalize.ts';
import { share, sum, type Share } from './shares.ts';

export interface WordErrors {
  /** In the reference. */
  words: number;
  substitutions: number;
  deletions: number;
  insertions: number;
  errors: number;
  rate: Share;
}

type Counts = Omit<WordErrors, 'errors' | 'rate'>;

function withRate(counts: Counts): WordErrors {
  const errors = counts.substitutions + counts.deletions + counts.insertions;
  return { ...counts, errors, rate: share(errors, counts.words) };
}

export function countErrors(
  reference: readonly string[],
  hypothesis: readonly string[],
  pairs: readonly Pair[] = align(reference, hypothesis),
): WordErrors {
  const counts = { words: reference.length, substitutions: 0, deletions: 0, insertions: 0 };
  for (const pair of pairs) {
    if (pair.reference === NONE) counts.insertions++;
    else if (pair.hypothesis === NONE) counts.deletions++;
    else if (reference[pair.reference] !== hypothesis[pair.hypothesis]) counts.substitutions++;
  }
  return withRate(counts);
}

/** The errors of a written text against a written reference. */
export function wordErrors(reference: string, hypothesis: string): WordErrors {
  return countErrors(scoredWords(reference), scoredWords(hypothesis));
}

export function addErrors(parts: readonly WordErrors[]): WordErrors {
  return withRate({
    words: sum(parts, (part) => part.words),
    substitutions: sum(parts, (part) => part.substitutions),
    deletions: sum(parts, (part) => part.deletions),
    insertions: sum(parts, (part) => part.insertions),
  });
}
