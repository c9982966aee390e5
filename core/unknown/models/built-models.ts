import { readFileSync } from 'node:fs';
import { fileError } from '../../errors.ts';
import { loadGraphones } from '../../lexicon/graphones.ts';
import { PHONES, phoneId } from '../../lexicon/phones.ts';
import { loadSymbolModel } from '../../lm/symbol-model.ts';
import { resourcePath } from '../../paths.ts';
import { FREE_LOOP, fragmentModel } from './fragments.ts';
import { LETTERS } from './letters.ts';
import { phonotacticModel, type ContextUnit } from './phonotactic.ts';
import type { UnknownWordModel } from './types.ts';

/** What the recipe learns from the dictionary, apart from the n-grams. */
export interface Inventories {
  contextUnits: ContextUnit[];
  subwords: number[][];
  /** For each length of a new word: how much rarer it is than the commonest length. */
  lengthLogProbs: { phones: number[]; letters: number[] };
}

export function builtModelPath(name: string): string {
  return resourcePath('models', 'english', 'unknown', name);
}

export function readBuilt(name: string): Buffer {
  try {
    return readFileSync(builtModelPath(name));
  } catch (error) {
    throw fileError(builtModelPath(name), error);
  }
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export const inventories = once(
  () => JSON.parse(readBuilt('inventories.json').toString()) as Inventories,
);

function ngramOver(fragments: number[][], file: string): UnknownWordModel {
  const unspelled = fragments.map((symbols) => ({ symbols, letters: '' }));
  return fragmentModel(unspelled, loadSymbolModel(readBuilt(file)));
}

function singles(count: number): number[][] {
  return Array.from({ length: count }, (_, symbol) => [symbol]);
}

/** Each model is read from disk when it is first asked for. */
export const BUILT_MODELS = {
  combined: once(() => ngramOver(singles(PHONES.length), 'long-phones.bin')),
  'phone-loop': () => FREE_LOOP,
  phonotactic: once(() => phonotacticModel(inventories().contextUnits)),
  phone: once(() => ngramOver(singles(PHONES.length), 'phones.bin')),
  subword: once(() => ngramOver(inventories().subwords, 'subwords.bin')),
  graphone: once(() => {
    const { units, model } = loadGraphones();
    return fragmentModel(
      units.map(({ letters, phones }) => ({ letters, symbols: phones.map(phoneId) })),
      model,
    );
  }),
  letters: once(() => ngramOver(singles(LETTERS.length), 'letters.bin')),
} satisfies Record<string, () => UnknownWordModel>;
