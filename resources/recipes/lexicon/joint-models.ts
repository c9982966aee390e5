import type { JointModel } from '../../../core/lexicon/joint-model.ts';
import type { Pronunciation } from '../../../core/lexicon/types.ts';
import { type SymbolModelOptions, trainSymbolModel } from '../../../core/lm/symbol-model.ts';
import { alignGraphones, type AlignmentOptions } from './align-graphones.ts';

export type JointRecipe = AlignmentOptions & Omit<SymbolModelOptions, 'symbolCount'>;

/** Short units and a long history convert best (Bisani and Ney, 2008). */
export const LETTERS_AND_SOUNDS: JointRecipe = {
  shapes: [
    [1, 1],
    [2, 1],
    [3, 1],
    [4, 1],
    [1, 2],
    [2, 2],
  ],
  lengthCost: 0.7,
  mostUnits: 900,
  order: 7,
  maxNgrams: 800_000,
};

/** Longer units carry more context into a search that affords only a trigram (Qin et al.). */
export const SEARCH_GRAPHONES: JointRecipe = {
  shapes: [
    [1, 1],
    [2, 1],
    [3, 1],
    [1, 2],
    [2, 2],
    [3, 2],
    [3, 3],
  ],
  lengthCost: 0.08,
  mostUnits: 1500,
  order: 3,
  maxNgrams: 150_000,
};

export function trainJointModel(
  dictionary: Iterable<[string, Pronunciation[]]>,
  recipe: JointRecipe,
): JointModel {
  const entries = [...dictionary]
    .filter(([word]) => /^[a-z']+$/.test(word))
    .flatMap(([letters, variants]) => variants.map((phones) => ({ letters, phones })));
  const { units, sequences } = alignGraphones(entries, recipe);
  return { units, model: trainSymbolModel(sequences, { ...recipe, symbolCount: units.length }) };
}
