import { EarmarkError } from '../errors.ts';
import { layOutCorpus } from './counts.ts';
import { trainKneserNey } from './kneser-ney.ts';
import { entropyGains, keepBest } from './pruning.ts';
import { quantize } from './quantize.ts';
import { packSections, unpackSections, viewAs } from './sections.ts';
import { findSorted, hasChildren, NO_NODE, ROOT, type NgramTrie } from './trie.ts';
import type { SymbolModel } from './types.ts';

export interface SymbolModelOptions {
  order: number;
  symbolCount: number;
  /** Prunes by entropy to this many n-grams. Saved, each takes 3 bytes, and a history 3 more. */
  maxNgrams?: number;
}

const MAGIC = 0x31595345; // "ESY1"
const MOST_SYMBOLS = 65_000;

/** States are the n-grams that have continuations; arcs are all n-grams, numbered as in the tree. */
class PackedSymbolModel implements SymbolModel {
  readonly bytes: Uint8Array;
  readonly symbolCount: number;
  readonly stateCount: number;
  readonly startState: number;
  private readonly symbols: Uint16Array;
  private readonly scores: Float32Array;
  private readonly scoreCodes: Uint8Array;
  private readonly backoffs: Float32Array;
  private readonly backoffCodes: Uint8Array;
  private readonly shorterStates: Uint32Array;
  private readonly firstArcs: Uint32Array;
  /** The state that each arc leads to, or `ROOT` if nothing continues it. */
  private readonly targets: Uint32Array;

  constructor(bytes: Uint8Array) {
    const sections = unpackSections(MAGIC, bytes);
    if (!sections) throw new EarmarkError('A built-in model is damaged; install Earmark again.');
    const [symbols, scores, scoreCodes, backoffs, backoffCodes, counts, isState] = sections;
    this.bytes = bytes;
    this.symbols = viewAs(Uint16Array, symbols);
    this.scores = viewAs(Float32Array, scores);
    this.scoreCodes = viewAs(Uint8Array, scoreCodes);
    this.backoffs = viewAs(Float32Array, backoffs);
    this.backoffCodes = viewAs(Uint8Array, backoffCodes);
    const arcCounts = viewAs(Uint16Array, counts);
    this.stateCount = arcCounts.length;
    this.symbolCount = arcCounts[ROOT] - 2;

    this.firstArcs = new Uint32Array(this.stateCount + 1).fill(1, 0, 1);
    for (let state = 0; state < this.stateCount; state++) {
      this.firstArcs[state + 1] = this.firstArcs[state] + arcCounts[state];
    }
    this.targets = new Uint32Array(this.symbols.length);
    this.shorterStates = new Uint32Array(this.stateCount);
    this.linkStates(isState);
    this.startState = this.nextState(ROOT, this.symbolCount + 1);
  }

  private linkStates(isState: Uint8Array): void {
    let target = ROOT;
    for (let state = 0; state < this.stateCount; state++) {
      for (let arc = this.firstArcs[state]; arc < this.firstArcs[state + 1]; arc++) {
        if ((isState[arc >> 3] & (1 << (arc & 7))) === 0) continue;
        this.targets[arc] = ++target;
        if (state === ROOT) continue;
        this.shorterStates[target] = this.nextState(this.shorterStates[state], this.symbols[arc]);
      }
    }
  }

  private findArc(state: number, symbol: number): number {
    return findSorted(this.symbols, this.firstArcs[state], this.firstArcs[state + 1], symbol);
  }

  logProb(state: number, symbol: number): number {
    let penalty = 0;
    for (let history = state; history !== ROOT; history = this.shorterStates[history]) {
      const arc = this.findArc(history, symbol);
      if (arc !== NO_NODE) return penalty + this.scores[this.scoreCodes[arc]];
      penalty += this.backoffs[this.backoffCodes[history]];
    }
    return penalty + this.scores[this.scoreCodes[symbol + 1]];
  }

  nextState(state: number, symbol: number): number {
    for (let history = state; history !== ROOT; history = this.shorterStates[history]) {
      const arc = this.findArc(history, symbol);
      if (arc !== NO_NODE && this.targets[arc] !== ROOT) return this.targets[arc];
    }
    return this.targets[symbol + 1];
  }

  endLogProb(state: number): number {
    return this.logProb(state, this.symbolCount);
  }
}

function pack(trie: NgramTrie, start: number): Uint8Array {
  const states: number[] = [];
  const isState = new Uint8Array((trie.symbols.length >> 3) + 1);
  for (let node = 0; node < trie.symbols.length; node++) {
    if (!hasChildren(trie, node)) continue;
    states.push(node);
    isState[node >> 3] |= 1 << (node & 7);
  }
  // The start is never predicted, and its score of "impossible" would waste codes.
  const scores = quantize(trie.logProbs.slice().fill(0, start + 1, start + 2));
  const backoffs = quantize(Float32Array.from(states, (node) => trie.backoffs[node]));
  return packSections(MAGIC, [
    new Uint16Array(trie.symbols),
    scores.codebook,
    scores.codes,
    backoffs.codebook,
    backoffs.codes,
    Uint16Array.from(states, (node) => trie.firstChild[node + 1] - trie.firstChild[node]),
    isState,
  ]);
}

/** A modified Kneser-Ney model of the sequences, with scores rounded to 256 levels. */
export function trainSymbolModel(
  sequences: Iterable<ArrayLike<number>>,
  { order, symbolCount, maxNgrams }: SymbolModelOptions,
): SymbolModel {
  if (symbolCount > MOST_SYMBOLS) throw new RangeError(`More than ${MOST_SYMBOLS} symbols`);
  const symbols = { symbolCount: symbolCount + 2, end: symbolCount, start: symbolCount + 1 };
  const { trie, counts } = trainKneserNey(layOutCorpus([...sequences], symbols), { order });
  const kept =
    maxNgrams === undefined ? trie : keepBest(trie, entropyGains(trie, counts), maxNgrams);
  return new PackedSymbolModel(pack(kept, symbols.start));
}

export function saveSymbolModel(model: SymbolModel): Uint8Array {
  if (model instanceof PackedSymbolModel) return model.bytes;
  throw new TypeError('Only a trained or loaded model can be saved');
}

export function loadSymbolModel(bytes: Uint8Array): SymbolModel {
  return new PackedSymbolModel(bytes);
}
