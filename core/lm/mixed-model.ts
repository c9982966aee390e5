import { unknownProbability } from './perplexity.ts';
import { findChild, logProbAfter, NO_NODE, ROOT, suffixesOf, type NgramTrie } from './trie.ts';
import { forEachNgram, type TrigramVisitor } from './trigram-list.ts';
import { NO_WORD, type ListableModel } from './types.ts';
import { END_ID, isUnknownId, START_ID, UNKNOWN_IDS } from './word-list.ts';
import { REST_ID, type WordModel } from './word-model.ts';

/** For each history, the probability of all the `chosen` words together. */
function massOf(trie: NgramTrie, suffixes: Int32Array, chosen: Uint8Array): Float32Array {
  const { firstChild, symbols, logProbs, backoffs } = trie;
  const masses = new Float32Array(symbols.length);
  for (let node = ROOT; node < masses.length; node++) {
    let listed = 0;
    let unlisted = node === ROOT ? 0 : masses[suffixes[node]];
    for (let child = firstChild[node]; child < firstChild[node + 1]; child++) {
      if (!chosen[symbols[child]]) continue;
      listed += Math.exp(logProbs[child]);
      if (node !== ROOT) unlisted -= Math.exp(logProbs[suffixes[child]]);
    }
    masses[node] = unlisted > 0 ? listed + Math.exp(backoffs[node]) * unlisted : listed;
  }
  return masses;
}

/** The general model interpolated with a project's own. */
export class MixedModel implements ListableModel {
  readonly size: number;
  readonly sentenceStart = START_ID;
  readonly sentenceEnd = END_ID;
  readonly unknownIds = UNKNOWN_IDS;
  private readonly general: ListableModel;
  private readonly trie: NgramTrie;
  private readonly weight: number;
  /** From the project model's numbers to ours, and back. */
  private readonly ids: Int32Array;
  private readonly symbols: Int32Array;
  private readonly suffixes: Int32Array;
  /** After each history, the project model's words that the vocabulary lacks: they are unknown. */
  private readonly unknownMasses: Float32Array;
  private readonly classShares: number[] = [];
  private lastOlder = NO_WORD;
  private lastPrevious = NO_WORD;
  private history = ROOT;
  private logGeneralShare = 0;

  constructor(general: ListableModel, { words, trie }: WordModel, weight: number) {
    this.size = general.size;
    this.general = general;
    this.trie = trie;
    this.weight = weight;
    this.ids = Int32Array.from(words.toArray(), (word) => general.idOf(word));
    this.ids[REST_ID] = NO_WORD;
    this.symbols = new Int32Array(general.size).fill(NO_WORD);
    for (const [symbol, id] of this.ids.entries()) if (id !== NO_WORD) this.symbols[id] = symbol;
    this.suffixes = suffixesOf(trie);
    const lacking = Uint8Array.from(this.ids, (id, at) => Number(id === NO_WORD && at !== REST_ID));
    this.unknownMasses = massOf(trie, this.suffixes, lacking);
    const total = unknownProbability(general, NO_WORD, NO_WORD);
    for (const id of Object.values(UNKNOWN_IDS)) {
      this.classShares[id] = Math.exp(general.logProb(NO_WORD, NO_WORD, id)) / total;
    }
    this.moveTo(NO_WORD, NO_WORD);
  }

  idOf(word: string): number {
    return this.general.idOf(word);
  }

  wordOf(id: number): string {
    return this.general.wordOf(id);
  }

  logProb(older: number, previous: number, word: number): number {
    if (older !== this.lastOlder || previous !== this.lastPrevious) this.moveTo(older, previous);
    const general = this.logGeneralShare + this.general.logProb(older, previous, word);
    const symbol = this.symbols[word];
    if (symbol === NO_WORD && !isUnknownId(word)) return general;
    const own =
      symbol === NO_WORD
        ? this.unknownMasses[this.history] * this.classShares[word]
        : this.ownProbability(symbol);
    return Math.log(Math.exp(general) + this.weight * own);
  }

  private ownProbability(symbol: number): number {
    return Math.exp(logProbAfter(this.trie, this.suffixes, this.history, symbol));
  }

  private moveTo(older: number, previous: number): void {
    const first = older === NO_WORD ? NO_WORD : this.symbols[older];
    const second = previous === NO_WORD ? NO_WORD : this.symbols[previous];
    const isPair = first !== NO_WORD && second !== NO_WORD;
    const pair = isPair ? findChild(this.trie, first + 1, second) : NO_NODE;
    this.lastOlder = older;
    this.lastPrevious = previous;
    // The unigram of `NO_WORD` is the root.
    this.history = pair === NO_NODE ? second + 1 : pair;
    this.logGeneralShare = Math.log(1 - this.weight + this.weight * this.ownProbability(REST_ID));
  }

  forEachNgram(visit: TrigramVisitor): void {
    this.general.forEachNgram(visit);
    const { ids } = this;
    forEachNgram(this.trie, (older, previous, word) => {
      if (ids[previous] === NO_WORD || ids[word] === NO_WORD) return;
      if (older === NO_WORD) visit(NO_WORD, ids[previous], ids[word]);
      else if (ids[older] !== NO_WORD) visit(ids[older], ids[previous], ids[word]);
    });
  }
}
