import {
  emptyTrie,
  hasChildren,
  linkParents,
  logProbAfter,
  normalizeBackoffs,
  parentsOf,
  ROOT,
  suffixesOf,
  unlistedMass,
  type NgramTrie,
} from './trie.ts';

/**
 * Stolcke's measure: how much the model's entropy would rise without each n-gram.
 * `frequencies` says how often each node occurs as a history, on any scale.
 */
export function entropyGains(trie: NgramTrie, frequencies: ArrayLike<number>): Float32Array {
  const suffixes = suffixesOf(trie);
  const gains = new Float32Array(suffixes.length);
  for (let node = 1; node < suffixes.length; node++) {
    if (!hasChildren(trie, node)) continue;
    const [own, shorter] = unlistedMass(trie, suffixes, node);
    for (let child = trie.firstChild[node]; child < trie.firstChild[node + 1]; child++) {
      const probability = Math.exp(trie.logProbs[child]);
      const shorterLogProb = logProbAfter(trie, suffixes, suffixes[node], trie.symbols[child]);
      const backoff = Math.log((own + probability) / (shorter + Math.exp(shorterLogProb)));
      const listedLoss = probability * (trie.logProbs[child] - shorterLogProb - backoff);
      const unlistedLoss = own * (Math.log(own / shorter) - backoff);
      gains[child] = frequencies[node] * (listedLoss + unlistedLoss);
    }
  }
  return gains;
}

/** Keeps the unigrams, the n-grams that `keeps` accepts and their histories, and renormalizes. */
function keepNgrams(trie: NgramTrie, keeps: (node: number) => boolean): NgramTrie {
  const parents = parentsOf(trie);
  const kept = new Uint8Array(parents.length);
  let keptCount = 0;
  for (let node = parents.length - 1; node >= 0; node--) {
    if (!kept[node] && parents[node] !== ROOT && !keeps(node)) continue;
    kept[node] = kept[parents[node]] = 1;
    keptCount++;
  }

  const pruned = emptyTrie(keptCount);
  const renumbered = new Int32Array(parents.length);
  const keptParents = new Int32Array(keptCount);
  for (let node = 0, next = 0; node < parents.length; node++) {
    if (!kept[node]) continue;
    renumbered[node] = next;
    keptParents[next] = renumbered[parents[node]];
    pruned.symbols[next] = trie.symbols[node];
    pruned.logProbs[next++] = trie.logProbs[node];
  }
  linkParents(pruned, keptParents);
  normalizeBackoffs(pruned);
  return pruned;
}

/** Keeps at most `limit` n-grams beyond the unigrams: those with the highest gains. */
export function keepBest(trie: NgramTrie, gains: Float32Array, limit: number): NgramTrie {
  const parents = parentsOf(trie);
  // A history is worth as much as its best n-gram, which cannot stay without it.
  const worth = gains.slice();
  for (let node = parents.length - 1; node > 0; node--) {
    worth[parents[node]] = Math.max(worth[parents[node]], worth[node]);
  }
  const ranked = worth.slice(trie.firstChild[ROOT + 1]).sort();
  const threshold = ranked.length > limit ? ranked[ranked.length - limit - 1] : -Infinity;
  return keepNgrams(trie, (node) => worth[node] > threshold);
}
