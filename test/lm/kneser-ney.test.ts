import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { layOutCorpus } from '../../core/lm/counts.ts';
import { trainKneserNey } from '../../core/lm/kneser-ney.ts';
import { loadSymbolModel, saveSymbolModel, trainSymbolModel } from '../../core/lm/symbol-model.ts';
import { trigramLogProb } from '../../core/lm/trigram-list.ts';
import { NO_WORD, type SymbolModel } from '../../core/lm/types.ts';

const SYMBOLS = 5;
const sequences = fc.array(fc.array(fc.nat(SYMBOLS - 1), { maxLength: 9 }), { maxLength: 40 });

function totalAt(model: SymbolModel, state: number) {
  const symbols = [...Array(model.symbolCount).keys()];
  const scores = [
    model.endLogProb(state),
    ...symbols.map((symbol) => model.logProb(state, symbol)),
  ];
  return scores.reduce((sum, score) => sum + Math.exp(score), 0);
}

function stateAfter(model: SymbolModel, symbols: number[]) {
  return symbols.reduce((state, symbol) => model.nextState(state, symbol), model.startState);
}

describe('Kneser-Ney', () => {
  const [start, end, a, b] = [0, 1, 2, 3];

  test('agrees with a case worked by hand', () => {
    const corpus = layOutCorpus([[a, b], [a, b], [b]], { symbolCount: 4, start, end });
    const { trie } = trainKneserNey(corpus, { order: 2 });
    const probability = (previous: number, word: number) =>
      Math.exp(trigramLogProb(trie, NO_WORD, previous, word));
    // "b" follows two distinct words, "a" and the end one each. The discounts are 0.75 and 1.1.
    const spread = (0.75 + 0.75 + 1.1) / 4 / 3;
    const unigramOfB = (2 - 1.1) / 4 + spread;
    expect(probability(NO_WORD, b)).toBeCloseTo(unigramOfB, 6);
    expect(probability(a, b)).toBeCloseTo((2 - 1.1) / 2 + (1.1 / 2) * unigramOfB, 6);
    expect(probability(a, a)).toBeCloseTo((1.1 / 2) * (0.25 / 4 + spread), 6);
  });

  test('estimates its discounts from the counts of counts', () => {
    const counts = [1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4];
    const sentence = counts.flatMap((count, index) => Array(count).fill(index + 2));
    const corpus = layOutCorpus([sentence], { symbolCount: 14, start, end }, Infinity);
    const { trie } = trainKneserNey(corpus, { order: 1 });
    // Y = 6 / (6 + 2 * 3), so the discounts are 0.5, 1 and 2.
    const spread = (6 * 0.5 + 3 * 1 + 3 * 2) / 22 / 13;
    expect(Math.exp(trie.logProbs[13 + 1])).toBeCloseTo((4 - 2) / 22 + spread, 6);
  });
});

describe('a symbol model', () => {
  test('sums to one in every state, at any order, pruned or not, and after saving', () => {
    const limits = fc.option(fc.nat(30), { nil: undefined });
    fc.assert(
      fc.property(sequences, fc.integer({ min: 1, max: 7 }), limits, (text, order, maxNgrams) => {
        const trained = trainSymbolModel(text, { order, symbolCount: SYMBOLS, maxNgrams });
        const model = loadSymbolModel(Uint8Array.of(0, ...saveSymbolModel(trained)).subarray(1));
        for (let state = 0; state < model.stateCount; state++) {
          expect(totalAt(model, state)).toBeCloseTo(1, 1);
        }
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  const [first, second] = [
    [0, 2, 2, 2, 3],
    [1, 2, 2, 2, 4],
  ];
  const text = Array.from({ length: 20 }, () => [first, second]).flat();

  test('remembers as far back as its order, and no further', () => {
    const chance = (order: number) => {
      const model = trainSymbolModel(text, { order, symbolCount: SYMBOLS });
      return Math.exp(model.logProb(stateAfter(model, first.slice(0, 4)), 3));
    };
    expect(chance(5)).toBeGreaterThan(0.9);
    expect(chance(4)).toBeLessThan(0.5);
  });

  test('is smaller when pruned, and keeps the n-gram that matters most', () => {
    const common = Array.from({ length: 200 }, () => [3, 1]);
    const options = { order: 5, symbolCount: SYMBOLS };
    const whole = trainSymbolModel([...text, ...common], options);
    const pruned = trainSymbolModel([...text, ...common], { ...options, maxNgrams: 6 });
    expect(pruned.stateCount).toBeLessThan(whole.stateCount / 2);
    expect(Math.exp(pruned.logProb(stateAfter(pruned, [3]), 1))).toBeGreaterThan(0.9);
  });

  test('refuses bytes that are cut short', () => {
    const bytes = saveSymbolModel(trainSymbolModel(text, { order: 2, symbolCount: SYMBOLS }));
    expect(() => loadSymbolModel(bytes.subarray(0, -8))).toThrow('damaged');
  });
});
