export interface UnknownArc {
  next: number;
  logProb: number;
  /** The letters that this arc contributes to a spelling, in models that know any. */
  letters: string;
}

/**
 * A generic word: an automaton over phone ids (or letter ids) that accepts any word that could
 * exist. A symbol may lead to several states, one for each fragment that it could begin.
 */
export interface UnknownWordModel {
  readonly start: number;
  /** May allocate; the search caches what it gets. */
  arcs(state: number, symbol: number): UnknownArc[];
  /** `-Infinity` where a word cannot end. */
  endLogProb(state: number): number;
}
