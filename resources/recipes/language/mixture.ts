import type { Corpus } from '../../../core/lm/counts.ts';
import { PREDICTABLE_WORDS } from '../../../core/lm/packed-trigrams.ts';
import { entropyGains } from '../../../core/lm/pruning.ts';
import { IMPOSSIBLE, type NgramTrie } from '../../../core/lm/trie.ts';
import { forEachNgram, TrigramList, trigramLogProb } from '../../../core/lm/trigram-list.ts';
import { NO_WORD } from '../../../core/lm/types.ts';
import { START_ID } from '../../../core/lm/word-list.ts';
import type { Component } from './components.ts';

/**
 * After a history, a component weighs its own weight times its probability of that history to
 * the power `sharpness`: "said the" calls on the books, "you know" on the conversations.
 */
export interface Mixture {
  components: Component[];
  weights: number[];
  sharpness: number;
}

const SHARPNESSES = [0, 0.25, 0.5, 0.75, 1];
const FITTING_ROUNDS = 30;

function historyLogProb(component: Component, older: number, previous: number): number {
  if (previous === NO_WORD) return 0;
  if (older === NO_WORD) return component.logFrequencies[previous];
  return component.logFrequencies[older] + trigramLogProb(component.trie, NO_WORD, older, previous);
}

function normalized(values: number[]): number[] {
  const total = values.reduce((sum, value) => sum + value, 0);
  return values.map((value) => value / total);
}

function weightsAfter(mixture: Mixture, older: number, previous: number): number[] {
  const { components, weights, sharpness } = mixture;
  return normalized(
    components.map((component, index) => {
      return weights[index] * Math.exp(sharpness * historyLogProb(component, older, previous));
    }),
  );
}

/** One round of fitting: the corpora's mean log probability, and better weights. */
function improve(mixture: Mixture, corpora: Corpus[]): { logProb: number; weights: number[] } {
  const given = mixture.weights.map(() => 0);
  const earned = mixture.weights.map(() => 0);
  let logProb = 0;
  for (const { tokens } of corpora) {
    const importance = 1 / (corpora.length * tokens.length);
    for (let at = 1; at < tokens.length; at++) {
      if (tokens[at] === START_ID) continue;
      const older = tokens[at - 1] === START_ID ? NO_WORD : tokens[at - 2];
      const weights = weightsAfter(mixture, older, tokens[at - 1]);
      const parts = mixture.components.map(({ trie }, index) => {
        return weights[index] * Math.exp(trigramLogProb(trie, older, tokens[at - 1], tokens[at]));
      });
      logProb += importance * Math.log(parts.reduce((sum, part) => sum + part));
      normalized(parts).forEach((part, index) => {
        earned[index] += importance * part;
        given[index] += importance * weights[index];
      });
    }
  }
  const weights = mixture.weights.map((weight, index) => (weight * earned[index]) / given[index]);
  return { logProb, weights: normalized(weights) };
}

/** The mixture that predicts the corpora best, each corpus counting the same. */
export function fitMixture(components: Component[], corpora: Corpus[]): Mixture {
  const fits = SHARPNESSES.map((sharpness) => {
    let fit = { logProb: -Infinity, weights: components.map(() => 1) };
    for (let round = 0; round < FITTING_ROUNDS; round++) {
      fit = improve({ components, weights: fit.weights, sharpness }, corpora);
    }
    const named = components.map(({ name }, index) => `${name} ${fit.weights[index].toFixed(2)}`);
    console.log(`sharpness ${sharpness}: ${fit.logProb.toFixed(4)} with ${named.join(', ')}`);
    return { ...fit, sharpness };
  });
  const { weights, sharpness } = fits.reduce((a, b) => (b.logProb > a.logProb ? b : a));
  return { components, weights, sharpness };
}

/** The mixture as one back-off model over all its components' n-grams. */
export function mergeMixture(mixture: Mixture): NgramTrie {
  const { components } = mixture;
  const list = new TrigramList(components[0].logFrequencies.length);
  for (const { trie } of components) {
    forEachNgram(trie, (older, previous, word) => {
      const last = older === NO_WORD ? word : Math.max(previous, word);
      if (last < PREDICTABLE_WORDS) list.add(older, previous, word);
    });
  }
  let history = { older: NaN, previous: NaN, weights: mixture.weights };
  return list.toModel((older, previous, word) => {
    if (older !== history.older || previous !== history.previous) {
      history = { older, previous, weights: weightsAfter(mixture, older, previous) };
    }
    let probability = 0;
    for (let index = 0; index < components.length; index++) {
      const logProb = trigramLogProb(components[index].trie, older, previous, word);
      probability += history.weights[index] * Math.exp(logProb);
    }
    return Math.max(Math.log(probability), IMPOSSIBLE);
  });
}

/** What each n-gram of the merged model is worth, with histories as frequent as in the mixture. */
export function gainsOf(merged: NgramTrie, { components, weights }: Mixture): Float32Array {
  const frequencies = new Float32Array(merged.symbols.length);
  components.forEach(({ logFrequencies }, index) => {
    logFrequencies.forEach((logFrequency, word) => {
      frequencies[word + 1] += weights[index] * Math.exp(logFrequency);
    });
  });
  forEachNgram(merged, (older, previous, word, node) => {
    if (older !== NO_WORD) return;
    components.forEach((component, index) => {
      frequencies[node] += weights[index] * Math.exp(historyLogProb(component, previous, word));
    });
  });
  return entropyGains(merged, frequencies);
}
