import { countNgrams, type Corpus, type CountedNgrams } from './counts.ts';
import { IMPOSSIBLE, levelStarts, ROOT } from './trie.ts';

/** What is taken from a count of 0, 1, 2, and 3 or more. */
type Discounts = [number, number, number, number];

/** For texts too small to estimate discounts from. */
const DEFAULT_DISCOUNTS: Discounts = [0, 0.75, 1.1, 1.4];

export interface KneserNeyOptions {
  order: number;
  /** The distribution over symbols that unigrams back off to; uniform if absent. */
  prior?: Float64Array;
}

/** Chen and Goodman's estimates from the numbers of n-grams seen one to four times. */
function estimateDiscounts(counts: Uint32Array): Discounts {
  const seen = [0, 0, 0, 0, 0];
  for (const count of counts) if (count < seen.length) seen[count]++;
  const ratio = seen[1] / (seen[1] + 2 * seen[2]);
  const estimate = (count: number): number =>
    count - ((count + 1) * ratio * seen[count + 1]) / seen[count];
  const discounts: Discounts = [0, estimate(1), estimate(2), estimate(3)];
  const usable = discounts.every((amount, count) => count === 0 || (amount > 0 && amount < count));
  return usable ? discounts : DEFAULT_DISCOUNTS;
}

/**
 * A shorter n-gram counts the distinct symbols seen before it. Those with nothing before them,
 * the longest and the ones that open a sentence, keep their plain counts.
 */
function adjustCounts({ counts, suffixes }: CountedNgrams): Uint32Array {
  const adjusted = new Uint32Array(counts.length);
  for (const suffix of suffixes) adjusted[suffix]++;
  for (let node = 0; node < counts.length; node++) adjusted[node] ||= counts[node];
  return adjusted;
}

/** Interpolated modified Kneser-Ney, written as a back-off model. */
export function trainKneserNey(corpus: Corpus, { order, prior }: KneserNeyOptions): CountedNgrams {
  const counted = countNgrams(corpus, order);
  const { trie, suffixes } = counted;
  const counts = adjustCounts(counted);
  counts[corpus.start + 1] = 0;
  const starts = levelStarts(trie);
  const shorterProbability = (history: number, child: number): number => {
    if (history !== ROOT) return Math.exp(trie.logProbs[suffixes[child]]);
    return prior ? prior[trie.symbols[child]] : 1 / (corpus.symbolCount - 1);
  };

  for (let level = 0; level + 2 < starts.length; level++) {
    const discounts = estimateDiscounts(counts.subarray(starts[level + 1], starts[level + 2]));
    for (let history = starts[level]; history < starts[level + 1]; history++) {
      const first = trie.firstChild[history];
      const end = trie.firstChild[history + 1];
      let total = 0;
      let discounted = 0;
      for (let child = first; child < end; child++) {
        total += counts[child];
        discounted += discounts[Math.min(counts[child], 3)];
      }
      const backoff = total === 0 ? 1 : discounted / total;
      trie.backoffs[history] = Math.log(backoff);
      for (let child = first; child < end; child++) {
        const own = (counts[child] - discounts[Math.min(counts[child], 3)]) / (total || 1);
        const probability = own + backoff * shorterProbability(history, child);
        trie.logProbs[child] = Math.max(Math.log(probability), IMPOSSIBLE);
      }
    }
  }
  trie.logProbs[corpus.start + 1] = IMPOSSIBLE;
  return counted;
}
