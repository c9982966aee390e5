import type { BaseModel } from './base-model.ts';
import { NO_NODE } from './trie.ts';
import { NO_WORD } from './types.ts';
import { SPECIAL_WORDS } from './word-list.ts';

/** The probability of the words outside a vocabulary, summed by the id of their unknown class. */
export class ExcludedMass {
  private readonly base: BaseModel;
  private readonly excluded: Uint8Array;
  private readonly unconditioned = new Float64Array(SPECIAL_WORDS.length);
  /** Each history's sums are worked out when first asked for. */
  private readonly afterWord = new Map<number, Float64Array>();
  private readonly afterPair = new Map<number, Float64Array>();

  /** `excluded` holds 1 at the id of each word that is left out. */
  constructor(base: BaseModel, excluded: Uint8Array) {
    this.base = base;
    this.excluded = excluded;
    base.trigrams.unigrams.forEach((logProb, word) => {
      if (excluded[word]) this.unconditioned[base.classIds[word]] += Math.exp(logProb);
    });
  }

  after(older: number, previous: number): Float64Array {
    if (previous === NO_WORD) return this.unconditioned;
    const pair = this.base.trigrams.history(older, previous);
    const known = pair === NO_NODE ? this.afterWord : this.afterPair;
    const key = pair === NO_NODE ? previous : pair;
    let sums = known.get(key);
    if (!sums) known.set(key, (sums = this.sum(pair === NO_NODE ? NO_WORD : older, previous)));
    return sums;
  }

  /** What backing off would give, put right for the words that the history lists. */
  private sum(older: number, previous: number): Float64Array {
    const { trigrams, classIds } = this.base;
    const shorter = older === NO_WORD ? NO_WORD : previous;
    const { words, backoff } = trigrams.listedAfter(older, previous);
    const sums = this.after(NO_WORD, shorter).map((mass) => mass * Math.exp(backoff));
    for (const word of words) {
      if (!this.excluded[word]) continue;
      const backedOff = Math.exp(backoff + trigrams.logProb(NO_WORD, shorter, word));
      sums[classIds[word]] += Math.exp(trigrams.logProb(older, previous, word)) - backedOff;
    }
    return sums;
  }
}
