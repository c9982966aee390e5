import type { SymbolModel } from '../../lm/types.ts';
import type { UnknownArc, UnknownWordModel } from './types.ts';

/** A phone, a subword or a graphone. Its place in the inventory is its symbol in the n-gram. */
export interface Fragment {
  symbols: number[];
  letters: string;
}

/** What is left of a fragment that has begun: its next symbol, and the remainder after that. */
interface Remainder {
  symbol: number;
  rest: number;
}

const NOTHING_LEFT = 0;

/**
 * The fragment half of a hybrid model (Qin et al.): an n-gram over fragments, read a symbol at a
 * time. A fragment is paid for at its first symbol, so that poor ones are pruned early.
 */
export function fragmentModel(fragments: Fragment[], ngram: SymbolModel): UnknownWordModel {
  const remainders: Remainder[] = [{ symbol: -1, rest: NOTHING_LEFT }];
  const beginningWith = new Map<number, { id: number; left: number }[]>();
  fragments.forEach(({ symbols }, id) => {
    let left = NOTHING_LEFT;
    for (let i = symbols.length - 1; i > 0; i--) {
      left = remainders.push({ symbol: symbols[i], rest: left }) - 1;
    }
    if (!beginningWith.has(symbols[0])) beginningWith.set(symbols[0], []);
    beginningWith.get(symbols[0])!.push({ id, left });
  });
  const stride = remainders.length;

  return {
    start: ngram.startState * stride,
    arcs(state: number, symbol: number): UnknownArc[] {
      const left = state % stride;
      if (left !== NOTHING_LEFT) {
        const { symbol: expected, rest } = remainders[left];
        return symbol === expected ? [{ next: state - left + rest, logProb: 0, letters: '' }] : [];
      }
      const history = state / stride;
      return (beginningWith.get(symbol) ?? []).map(({ id, left }) => ({
        next: ngram.nextState(history, id) * stride + left,
        logProb: ngram.logProb(history, id),
        letters: fragments[id].letters,
      }));
    },
    endLogProb: (state) =>
      state % stride === NOTHING_LEFT ? ngram.endLogProb(state / stride) : -Infinity,
  };
}

/** Any symbol after any other, at no cost. */
export const FREE_LOOP: UnknownWordModel = {
  start: 0,
  arcs: () => [{ next: 0, logProb: 0, letters: '' }],
  endLogProb: () => 0,
};
