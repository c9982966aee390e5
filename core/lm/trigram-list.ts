import { countUpTo, sortByKey } from './counts.ts';
import {
  emptyTrie,
  findChild,
  levelStarts,
  linkParents,
  NO_NODE,
  normalizeBackoffs,
  type NgramTrie,
} from './trie.ts';
import { NO_WORD } from './types.ts';

export type TrigramVisitor = (older: number, previous: number, word: number) => void;
export type TrigramScorer = (older: number, previous: number, word: number) => number;

/** The node of a bigram (`older` is `NO_WORD`) or trigram, or `NO_NODE`. */
export function findNgram(trie: NgramTrie, older: number, previous: number, word: number): number {
  const history = older === NO_WORD ? previous + 1 : findChild(trie, older + 1, previous);
  return history === NO_NODE ? NO_NODE : findChild(trie, history, word);
}

export function trigramLogProb(
  trie: NgramTrie,
  older: number,
  previous: number,
  word: number,
): number {
  if (previous === NO_WORD) return trie.logProbs[word + 1];
  const history = older === NO_WORD ? NO_NODE : findChild(trie, older + 1, previous);
  let penalty = 0;
  if (history !== NO_NODE) {
    const trigram = findChild(trie, history, word);
    if (trigram !== NO_NODE) return trie.logProbs[trigram];
    penalty = trie.backoffs[history];
  }
  const bigram = findChild(trie, previous + 1, word);
  if (bigram !== NO_NODE) return penalty + trie.logProbs[bigram];
  return penalty + trie.backoffs[previous + 1] + trie.logProbs[word + 1];
}

/** Visits every bigram, with `NO_WORD` as `older`, and every trigram. */
export function forEachNgram(
  { symbols, firstChild }: NgramTrie,
  visit: (older: number, previous: number, word: number, node: number) => void,
): void {
  for (let unigram = 1; unigram < firstChild[1]; unigram++) {
    for (let bigram = firstChild[unigram]; bigram < firstChild[unigram + 1]; bigram++) {
      visit(NO_WORD, symbols[unigram], symbols[bigram], bigram);
      for (let trigram = firstChild[bigram]; trigram < firstChild[bigram + 1]; trigram++) {
        visit(symbols[unigram], symbols[bigram], symbols[trigram], trigram);
      }
    }
  }
}

/** Collects bigrams and trigrams in any order, with repeats, and makes a tree of them. */
export class TrigramList {
  private readonly wordCount: number;
  /** Three numbers for each n-gram: its first and second words, and its third plus one or 0. */
  private columns = [0, 1, 2].map(() => new Int32Array(1024));
  private length = 0;

  constructor(wordCount: number) {
    this.wordCount = wordCount;
  }

  /** `older` is `NO_WORD` for a bigram. A trigram brings its history with it. */
  add(older: number, previous: number, word: number): void {
    if (this.length === this.columns[0].length) {
      this.columns = this.columns.map((column) => {
        const grown = new Int32Array(2 * column.length);
        grown.set(column);
        return grown;
      });
    }
    const isBigram = older === NO_WORD;
    this.columns[0][this.length] = isBigram ? previous : older;
    this.columns[1][this.length] = isBigram ? word : previous;
    this.columns[2][this.length++] = isBigram ? 0 : word + 1;
  }

  /** A tree of the distinct n-grams, with all scores 0. */
  toTrie(): NgramTrie {
    const [firsts, seconds, thirds] = this.columns;
    let sorted = countUpTo(this.length);
    for (const keys of [thirds, seconds, firsts]) {
      sorted = sortByKey(sorted, keys, this.wordCount + 1);
    }
    const opensBigram = (at: number): boolean =>
      at === 0 ||
      firsts[sorted[at]] !== firsts[sorted[at - 1]] ||
      seconds[sorted[at]] !== seconds[sorted[at - 1]];
    const opensTrigram = (at: number): boolean =>
      thirds[sorted[at]] > 0 && (opensBigram(at) || thirds[sorted[at]] !== thirds[sorted[at - 1]]);

    let bigramCount = 0;
    let trigramCount = 0;
    for (let at = 0; at < sorted.length; at++) {
      if (opensBigram(at)) bigramCount++;
      if (opensTrigram(at)) trigramCount++;
    }
    const trie = emptyTrie(1 + this.wordCount + bigramCount + trigramCount);
    const parents = new Int32Array(trie.symbols.length);
    trie.symbols.set(countUpTo(this.wordCount), 1);
    let bigram = this.wordCount;
    let trigram = bigram + bigramCount;
    for (let at = 0; at < sorted.length; at++) {
      if (opensBigram(at)) {
        trie.symbols[++bigram] = seconds[sorted[at]];
        parents[bigram] = firsts[sorted[at]] + 1;
      }
      if (opensTrigram(at)) {
        trie.symbols[++trigram] = thirds[sorted[at]] - 1;
        parents[trigram] = bigram;
      }
    }
    linkParents(trie, parents);
    return trie;
  }

  /** The back-off model that agrees with `score` on every unigram and every listed n-gram. */
  toModel(score: TrigramScorer): NgramTrie {
    const trie = this.toTrie();
    const [, , bigramStart] = levelStarts(trie);
    for (let node = 1; node < bigramStart; node++) {
      trie.logProbs[node] = score(NO_WORD, NO_WORD, node - 1);
    }
    forEachNgram(trie, (older, previous, word, node) => {
      trie.logProbs[node] = score(older, previous, word);
    });
    normalizeBackoffs(trie);
    return trie;
  }
}
