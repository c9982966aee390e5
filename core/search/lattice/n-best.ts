import { UTTERANCE_END } from '../arc-labels.ts';
import type { BestPaths } from './paths.ts';

export interface ScoredPath {
  arcs: number[];
  score: number;
}

/** The best paths with different words, best first. Each node keeps its `count` best prefixes. */
export function nBestPaths(paths: BestPaths, count: number): ScoredPath[] {
  const { lattice } = paths;
  const arriving = new Map([[0, new Map<string, ScoredPath>([['', { arcs: [], score: 0 }]])]]);
  const bestAt = (node: number): [string, ScoredPath][] =>
    [...(arriving.get(node) ?? [])].sort((a, b) => b[1].score - a[1].score).slice(0, count);

  for (const arc of paths.arcsWithin(Number.MAX_VALUE)) {
    const known = arriving.get(lattice.to[arc]) ?? new Map<string, ScoredPath>();
    arriving.set(lattice.to[arc], known);
    for (const [words, prefix] of bestAt(lattice.from[arc])) {
      const key = `${words} ${lattice.label[arc]}`;
      const score = prefix.score + lattice.score[arc];
      if (score <= (known.get(key)?.score ?? -Infinity)) continue;
      const arcs = lattice.label[arc] === UTTERANCE_END ? prefix.arcs : [...prefix.arcs, arc];
      known.set(key, { arcs, score });
    }
  }
  return bestAt(lattice.nodes - 1).map(([, path]) => path);
}
