import { IMPOSSIBLE, hasChildren, levelStarts, parentsOf, ROOT, type NgramTrie } from './trie.ts';
import { TrigramList } from './trigram-list.ts';
import type { ListableModel } from './types.ts';

/** A model as an ARPA file holds it: word `w` is symbol `w` of the tree. */
export interface ArpaModel {
  words: string[];
  trie: NgramTrie;
}

const LINES_PER_CHUNK = 20_000;

/** The nearest back-off model: the same in every listed n-gram, and normalized. */
export function toBackoffModel(model: ListableModel): ArpaModel {
  const list = new TrigramList(model.size);
  model.forEachNgram((older, previous, word) => list.add(older, previous, word));
  return {
    words: Array.from({ length: model.size }, (_, id) => model.wordOf(id)),
    trie: list.toModel((older, previous, word) => model.logProb(older, previous, word)),
  };
}

function log10Text(logProb: number): string {
  return (Math.max(logProb, IMPOSSIBLE) / Math.LN10).toFixed(4);
}

/** The text of an ARPA file, a piece at a time, with n-grams in the order that IRSTLM needs. */
export function* formatArpa({ words, trie }: ArpaModel): Generator<string> {
  const starts = levelStarts(trie);
  const parents = parentsOf(trie);
  const orders = Array.from({ length: starts.length - 2 }, (_, index) => index + 1);
  // A space inside a taught phrase would make it two words.
  const written = words.map((word) => word.replace(/\s+/g, '_'));
  const ngramOf = (node: number): string =>
    (parents[node] === ROOT ? '' : `${ngramOf(parents[node])} `) + written[trie.symbols[node]];

  yield '\\data\\\n';
  for (const order of orders) yield `ngram ${order}=${starts[order + 1] - starts[order]}\n`;
  for (const order of orders) {
    let chunk = `\n\\${order}-grams:\n`;
    for (let node = starts[order]; node < starts[order + 1]; node++) {
      const backoff = hasChildren(trie, node) ? `\t${log10Text(trie.backoffs[node])}` : '';
      chunk += `${log10Text(trie.logProbs[node])}\t${ngramOf(node)}${backoff}\n`;
      if (node % LINES_PER_CHUNK !== 0) continue;
      yield chunk;
      chunk = '';
    }
    yield chunk;
  }
  yield '\n\\end\\\n';
}
