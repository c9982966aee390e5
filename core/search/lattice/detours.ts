import { UTTERANCE_END } from '../arc-labels.ts';
import type { BestPaths } from './paths.ts';

/** Another way through a part of the best path. */
export interface Detour {
  /** The places in the best path of the first and last word that it replaces. */
  first: number;
  last: number;
  arcs: number[];
  /** How much worse the whole utterance scores by it, under the trigram. */
  shortfall: number;
}

/** The best path through each of `arcs`, cut down to where its words differ; best first. */
export function findDetours(paths: BestPaths, arcs: readonly number[]): Detour[] {
  const { lattice, best } = paths;
  if (best.length === 0) return [];
  const wordsBefore = new Map([
    [0, 0],
    [lattice.nodes - 1, best.length],
  ]);
  best.forEach((arc, place) => wordsBefore.set(lattice.to[arc], place + 1));

  const detours = new Map<string, Detour>();
  const visited = new Set(best);
  for (const arc of [...arcs].sort((a, b) => paths.shortfall(a) - paths.shortfall(b))) {
    if (visited.has(arc)) continue;
    const route = [arc];
    while (!wordsBefore.has(lattice.from[route[0]]))
      route.unshift(paths.arcInto[lattice.from[route[0]]]);
    while (!wordsBefore.has(lattice.to[route.at(-1)!]))
      route.push(paths.arcOutOf[lattice.to[route.at(-1)!]]);
    for (const taken of route) visited.add(taken);
    const detour = trimmed(paths, {
      first: wordsBefore.get(lattice.from[route[0]])!,
      last: wordsBefore.get(lattice.to[route.at(-1)!])! - 1,
      arcs: route.filter((taken) => lattice.label[taken] !== UTTERANCE_END),
      shortfall: paths.shortfall(arc),
    });
    if (!detour) continue;
    const key = [
      detour.first,
      detour.last,
      ...detour.arcs.map((taken) => lattice.label[taken]),
    ].join();
    if (!detours.has(key)) detours.set(key, detour);
  }
  return [...detours.values()];
}

function trimmed({ lattice, best }: BestPaths, detour: Detour): Detour | undefined {
  let { first, last } = detour;
  const { arcs } = detour;
  const agree = (arc: number | undefined, place: number): boolean =>
    arc !== undefined && first <= last && lattice.label[arc] === lattice.label[best[place]];
  for (; agree(arcs.at(-1), last); last--) arcs.pop();
  for (; agree(arcs[0], first); first++) arcs.shift();
  if (first <= last) return { ...detour, first, last };
  if (arcs.length === 0) return undefined;
  // An insertion replaces nothing, so it takes a neighbour along.
  return first < best.length
    ? { ...detour, first, last: first, arcs: [...arcs, best[first]] }
    : { ...detour, first: last, last, arcs: [best[last], ...arcs] };
}
