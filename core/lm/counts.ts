import { emptyTrie, linkParents, NO_NODE, type NgramTrie } from './trie.ts';

/** Sentences laid end to end, each between its `start` and `end` symbols. */
export interface Corpus {
  tokens: Int32Array;
  /** Includes `start` and `end`. */
  symbolCount: number;
  start: number;
  end: number;
}

export interface CountedNgrams {
  /** Every n-gram of the corpus, not yet scored. */
  trie: NgramTrie;
  counts: Uint32Array;
  /** The node of each n-gram without its first symbol. */
  suffixes: Int32Array;
}

type Level = Record<'parents' | 'symbols' | 'counts' | 'suffixes', Int32Array>;

/** A sentence shorter than `wholeFrom` is taken for a piece of one, and gets no `end`. */
export function layOutCorpus(
  sentences: readonly ArrayLike<number>[],
  symbols: Omit<Corpus, 'tokens'>,
  wholeFrom = 0,
): Corpus {
  const tokens = new Int32Array(sentences.reduce((sum, { length }) => sum + length + 2, 0));
  let offset = 0;
  for (const sentence of sentences) {
    tokens[offset] = symbols.start;
    tokens.set(sentence, offset + 1);
    offset += sentence.length + 1;
    if (sentence.length >= wholeFrom) tokens[offset++] = symbols.end;
  }
  return { ...symbols, tokens: tokens.subarray(0, offset) };
}

export function countUpTo(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}

/** A stable counting sort of `items` by `keys[item]`; items with a negative key are left out. */
export function sortByKey(items: Int32Array, keys: Int32Array, keyCount: number): Int32Array {
  const starts = new Int32Array(keyCount + 1);
  for (let index = 0; index < items.length; index++) {
    if (keys[items[index]] >= 0) starts[keys[items[index]] + 1]++;
  }
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  const sorted = new Int32Array(starts[keyCount]);
  for (let index = 0; index < items.length; index++) {
    const key = keys[items[index]];
    if (key >= 0) sorted[starts[key]++] = items[index];
  }
  return sorted;
}

function emptyLevel(size: number): Level {
  const column = (): Int32Array => new Int32Array(size);
  return { parents: column(), symbols: column(), counts: column(), suffixes: column() };
}

function unigramLevel({ tokens, symbolCount }: Corpus): Level {
  const level = emptyLevel(symbolCount + 1);
  level.symbols.set(countUpTo(symbolCount), 1);
  for (const token of tokens) level.counts[token + 1]++;
  level.counts[0] = tokens.length;
  return level;
}

/** Counts the next order. `endingAt` holds the node that ends at each place, and is moved on. */
function nextLevel(
  { tokens, start }: Corpus,
  placesBySymbol: Int32Array,
  endingAt: Int32Array,
  nodeCount: number,
): Level {
  const histories = new Int32Array(tokens.length);
  for (let place = 0; place < tokens.length; place++) {
    histories[place] = tokens[place] === start ? NO_NODE : endingAt[place - 1];
  }
  const places = sortByKey(placesBySymbol, histories, nodeCount);
  const shorter = endingAt.slice();
  endingAt.fill(NO_NODE);
  const { parents, symbols, counts, suffixes } = emptyLevel(places.length);
  let last = -1;
  for (let index = 0; index < places.length; index++) {
    const place = places[index];
    if (last < 0 || parents[last] !== histories[place] || symbols[last] !== tokens[place]) {
      last++;
      parents[last] = histories[place];
      symbols[last] = tokens[place];
      suffixes[last] = shorter[place];
    }
    counts[last]++;
    endingAt[place] = nodeCount + last;
  }
  const cut = (column: Int32Array): Int32Array => column.slice(0, last + 1);
  return {
    parents: cut(parents),
    symbols: cut(symbols),
    counts: cut(counts),
    suffixes: cut(suffixes),
  };
}

export function countNgrams(corpus: Corpus, order: number): CountedNgrams {
  const { tokens, symbolCount } = corpus;
  const placesBySymbol = sortByKey(countUpTo(tokens.length), tokens, symbolCount);
  const endingAt = tokens.map((token) => token + 1);
  const levels = [unigramLevel(corpus)];
  let nodeCount = symbolCount + 1;
  while (levels.length < order) {
    const level = nextLevel(corpus, placesBySymbol, endingAt, nodeCount);
    levels.push(level);
    nodeCount += level.symbols.length;
  }

  const trie = emptyTrie(nodeCount);
  const parents = new Int32Array(nodeCount);
  const counts = new Uint32Array(nodeCount);
  const suffixes = new Int32Array(nodeCount);
  let offset = 0;
  for (const level of levels) {
    trie.symbols.set(level.symbols, offset);
    parents.set(level.parents, offset);
    counts.set(level.counts, offset);
    suffixes.set(level.suffixes, offset);
    offset += level.symbols.length;
  }
  linkParents(trie, parents);
  return { trie, counts, suffixes };
}
