/**
 * A back-off n-gram model as a tree, level after level: node 0 is the empty history, node `s + 1`
 * the unigram of symbol `s`. A node's children run up to the next node's first, sorted by symbol.
 */
export interface NgramTrie {
  symbols: Int32Array;
  /** One longer than the other columns. */
  firstChild: Uint32Array;
  /** Natural logarithms, as are the back-off weights. */
  logProbs: Float32Array;
  backoffs: Float32Array;
}

export const ROOT = 0;
export const NO_NODE = -1;
/** Stands for a probability of zero, such as that of predicting the sentence start. */
export const IMPOSSIBLE = -99 * Math.LN10;

export function emptyTrie(nodeCount: number): NgramTrie {
  return {
    symbols: new Int32Array(nodeCount),
    firstChild: new Uint32Array(nodeCount + 1),
    logProbs: new Float32Array(nodeCount),
    backoffs: new Float32Array(nodeCount),
  };
}

/** The index of `value` in the sorted stretch from `start` up to `end`, or `NO_NODE`. */
export function findSorted(
  values: Int32Array | Uint16Array,
  start: number,
  end: number,
  value: number,
): number {
  let low = start;
  let high = end;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const found = values[middle];
    if (found === value) return middle;
    if (found < value) low = middle + 1;
    else high = middle;
  }
  return NO_NODE;
}

export function findChild(trie: NgramTrie, node: number, symbol: number): number {
  if (node === ROOT) return symbol + 1;
  return findSorted(trie.symbols, trie.firstChild[node], trie.firstChild[node + 1], symbol);
}

export function hasChildren(trie: NgramTrie, node: number): boolean {
  return trie.firstChild[node + 1] > trie.firstChild[node];
}

/** N-grams of order `k` are the nodes from `starts[k]` up to `starts[k + 1]`. */
export function levelStarts(trie: NgramTrie): number[] {
  const starts = [ROOT];
  while (starts[starts.length - 1] < trie.symbols.length) {
    starts.push(trie.firstChild[starts[starts.length - 1]]);
  }
  return starts;
}

/** Fills `firstChild` from each node's parent. Nodes must already be in the tree's order. */
export function linkParents(trie: NgramTrie, parents: Int32Array): void {
  const { firstChild } = trie;
  firstChild.fill(0);
  for (let node = 1; node < parents.length; node++) firstChild[parents[node] + 1]++;
  firstChild[ROOT] = 1;
  for (let node = 1; node < firstChild.length; node++) firstChild[node] += firstChild[node - 1];
}

export function parentsOf(trie: NgramTrie): Int32Array {
  const parents = new Int32Array(trie.symbols.length);
  for (let node = 0; node < parents.length; node++) {
    if (hasChildren(trie, node))
      parents.fill(node, trie.firstChild[node], trie.firstChild[node + 1]);
  }
  return parents;
}

/** For each n-gram, the longest shorter one that ends in the same symbols. */
export function suffixesOf(trie: NgramTrie): Int32Array {
  const suffixes = new Int32Array(trie.symbols.length);
  for (let node = 1; node < suffixes.length; node++) {
    for (let child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
      let found = NO_NODE;
      for (let history = suffixes[node]; found === NO_NODE; history = suffixes[history]) {
        found = findChild(trie, history, trie.symbols[child]);
      }
      suffixes[child] = found;
    }
  }
  return suffixes;
}

/** The score of `symbol` after the history `node`, backing off along `suffixes`. */
export function logProbAfter(
  trie: NgramTrie,
  suffixes: Int32Array,
  node: number,
  symbol: number,
): number {
  let penalty = 0;
  for (let history = node; ; history = suffixes[history]) {
    const found = findChild(trie, history, symbol);
    if (found !== NO_NODE) return penalty + trie.logProbs[found];
    penalty += trie.backoffs[history];
  }
}

/** Rounding can leave a full history with no mass at all to back off with. */
const LEAST_MASS = 1e-7;

/** The mass that a history leaves to unlisted symbols, and what the shorter history gives them. */
export function unlistedMass(
  trie: NgramTrie,
  suffixes: Int32Array,
  node: number,
): [own: number, shorter: number] {
  let own = 1;
  let shorter = 1;
  for (let child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
    own -= Math.exp(trie.logProbs[child]);
    shorter -= Math.exp(logProbAfter(trie, suffixes, suffixes[node], trie.symbols[child]));
  }
  return [Math.max(own, LEAST_MASS), Math.max(shorter, LEAST_MASS)];
}

/** Sets every back-off weight so that each history's probabilities sum to one. */
export function normalizeBackoffs(trie: NgramTrie): void {
  const suffixes = suffixesOf(trie);
  trie.backoffs.fill(0);
  for (let node = 1; node < suffixes.length; node++) {
    if (!hasChildren(trie, node)) continue;
    const [own, shorter] = unlistedMass(trie, suffixes, node);
    trie.backoffs[node] = Math.log(own / shorter);
  }
}
