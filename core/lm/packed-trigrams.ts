import { quantize } from './quantize.ts';
import { viewAs } from './sections.ts';
import { findSorted, hasChildren, levelStarts, NO_NODE, type NgramTrie } from './trie.ts';
import type { TrigramVisitor } from './trigram-list.ts';
import { NO_WORD } from './types.ts';

/** Only words with lower ids can end a bigram or trigram, so that each takes three bytes. */
export const PREDICTABLE_WORDS = 1 << 16;

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The bigrams or the trigrams, grouped by history. */
class Order {
  readonly firsts: Uint32Array;
  readonly words: Uint16Array;
  readonly scores: Float32Array;
  readonly scoreCodes: Uint8Array;
  readonly backoffs: Float32Array;
  readonly backoffCodes: Uint8Array;

  constructor([firsts, words, scores, scoreCodes, backoffs, backoffCodes]: Uint8Array[]) {
    this.firsts = viewAs(Uint32Array, firsts);
    this.words = viewAs(Uint16Array, words);
    this.scores = viewAs(Float32Array, scores);
    this.scoreCodes = viewAs(Uint8Array, scoreCodes);
    this.backoffs = viewAs(Float32Array, backoffs);
    this.backoffCodes = viewAs(Uint8Array, backoffCodes);
  }

  find(history: number, word: number): number {
    const first = this.firsts[history];
    // Ids ascend from 0, and frequent words have low ones, so they are found in a few steps.
    const end = Math.min(this.firsts[history + 1], first + word + 1);
    return findSorted(this.words, first, end, word);
  }
}

const SECTIONS_PER_ORDER = 6;

/** A read-only trigram model, scored in place in the bytes of its file. */
export class PackedTrigrams {
  readonly unigrams: Float32Array;
  private readonly bigrams: Order;
  private readonly trigrams: Order;
  /** A bit for each bigram that is a history, and the number of such bits before each 32. */
  private readonly historyBits: Int32Array;
  private readonly historiesBefore: Uint32Array;
  private lastOlder = NO_WORD;
  private lastPrevious = NO_WORD;
  private lastHistory = NO_NODE;

  constructor([unigrams, historyBits, historiesBefore, ...orders]: Uint8Array[]) {
    this.unigrams = viewAs(Float32Array, unigrams);
    this.historyBits = viewAs(Int32Array, historyBits);
    this.historiesBefore = viewAs(Uint32Array, historiesBefore);
    this.bigrams = new Order(orders);
    this.trigrams = new Order(orders.slice(SECTIONS_PER_ORDER));
  }

  private historyOfBigram(bigram: number): number {
    const bits = this.historyBits[bigram >>> 5];
    const bit = 1 << (bigram & 31);
    if ((bits & bit) === 0) return NO_NODE;
    return this.historiesBefore[bigram >>> 5] + countBits(bits & (bit - 1));
  }

  /** A number for a pair of words that has trigrams, or `NO_NODE`. */
  history(older: number, previous: number): number {
    if (older !== this.lastOlder || previous !== this.lastPrevious) {
      const bigram = older === NO_WORD ? NO_NODE : this.bigrams.find(older, previous);
      this.lastOlder = older;
      this.lastPrevious = previous;
      this.lastHistory = bigram === NO_NODE ? NO_NODE : this.historyOfBigram(bigram);
    }
    return this.lastHistory;
  }

  logProb(older: number, previous: number, word: number): number {
    if (previous === NO_WORD) return this.unigrams[word];
    const { bigrams, trigrams } = this;
    const history = this.history(older, previous);
    let penalty = 0;
    if (history !== NO_NODE) {
      const trigram = trigrams.find(history, word);
      if (trigram !== NO_NODE) return trigrams.scores[trigrams.scoreCodes[trigram]];
      penalty = trigrams.backoffs[trigrams.backoffCodes[history]];
    }
    const bigram = bigrams.find(previous, word);
    if (bigram !== NO_NODE) return penalty + bigrams.scores[bigrams.scoreCodes[bigram]];
    return penalty + bigrams.backoffs[bigrams.backoffCodes[previous]] + this.unigrams[word];
  }

  /** The words listed after a history, which is one word if `older` is `NO_WORD`, and its back-off. */
  listedAfter(older: number, previous: number): { words: Uint16Array; backoff: number } {
    const order = older === NO_WORD ? this.bigrams : this.trigrams;
    const history = older === NO_WORD ? previous : this.history(older, previous);
    return {
      words: order.words.subarray(order.firsts[history], order.firsts[history + 1]),
      backoff: order.backoffs[order.backoffCodes[history]],
    };
  }

  /** Visits every bigram, with `NO_WORD` as `older`, and every trigram. */
  forEachNgram(visit: TrigramVisitor): void {
    const { bigrams, trigrams } = this;
    for (let first = 0; first < this.unigrams.length; first++) {
      for (let bigram = bigrams.firsts[first]; bigram < bigrams.firsts[first + 1]; bigram++) {
        const second = bigrams.words[bigram];
        visit(NO_WORD, first, second);
        const history = this.historyOfBigram(bigram);
        if (history === NO_NODE) continue;
        for (let at = trigrams.firsts[history]; at < trigrams.firsts[history + 1]; at++) {
          visit(first, second, trigrams.words[at]);
        }
      }
    }
  }
}

function packOrder(trie: NgramTrie, histories: number[], range: number[]): ArrayBufferView[] {
  const [start, end] = range;
  const words = trie.symbols.subarray(start, end);
  if (words.some((word) => word >= PREDICTABLE_WORDS))
    throw new RangeError('A word id is too high');
  const firsts = new Uint32Array(histories.length + 1).fill(end - start);
  histories.forEach((node, index) => (firsts[index] = trie.firstChild[node] - start));
  const scores = quantize(trie.logProbs.subarray(start, end));
  const backoffs = quantize(Float32Array.from(histories, (node) => trie.backoffs[node]));
  return [
    firsts,
    new Uint16Array(words),
    scores.codebook,
    scores.codes,
    backoffs.codebook,
    backoffs.codes,
  ];
}

/** The sections that `PackedTrigrams` reads, from a tree with all three orders. */
export function packTrigrams(trie: NgramTrie): ArrayBufferView[] {
  const [, unigramStart, bigramStart, trigramStart, end] = levelStarts(trie);
  const historyBits = new Int32Array(((trigramStart - bigramStart) >>> 5) + 1);
  const historiesBefore = new Uint32Array(historyBits.length);
  const histories: number[] = [];
  for (let bigram = 0; bigram < trigramStart - bigramStart; bigram++) {
    if (bigram % 32 === 0) historiesBefore[bigram >>> 5] = histories.length;
    if (!hasChildren(trie, bigramStart + bigram)) continue;
    historyBits[bigram >>> 5] |= 1 << (bigram & 31);
    histories.push(bigramStart + bigram);
  }
  const words = Array.from({ length: bigramStart - unigramStart }, (_, id) => unigramStart + id);
  return [
    trie.logProbs.subarray(unigramStart, bigramStart),
    historyBits,
    historiesBefore,
    ...packOrder(trie, words, [bigramStart, trigramStart]),
    ...packOrder(trie, histories, [trigramStart, end]),
  ];
}
