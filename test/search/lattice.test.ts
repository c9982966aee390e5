import { describe, expect, it } from 'vitest';
import { UTTERANCE_END } from '../../core/search/arc-labels.ts';
import { lowestAcceptingLimit, wordDensity } from '../../core/search/lattice/density.ts';
import { findDetours } from '../../core/search/lattice/detours.ts';
import { Lattice } from '../../core/search/lattice/lattice.ts';
import { BestPaths } from '../../core/search/lattice/paths.ts';
import { arcPosteriors } from '../../core/search/lattice/posteriors.ts';

const [WHO, ARENT, WERENT, HERE] = [10, 11, 12, 13];

/** "who aren't here" at 3 to 1 against "weren't here", and a dead end. */
function example() {
  const lattice = new Lattice();
  for (const frame of [0, 2, 3, 4, 6, 7]) lattice.addNode(frame, 0, 0, 0);
  const arcs = [
    [0, 1, WHO, 0.75],
    [0, 2, HERE, 0.9],
    [1, 3, ARENT, 1],
    [0, 3, WERENT, 0.25],
    [3, 4, HERE, 1],
    [4, 5, UTTERANCE_END, 1],
  ];
  for (const [from, to, label, probability] of arcs) {
    lattice.addArc({
      from,
      to,
      label,
      firstSpike: lattice.frame[from],
      acoustic: 0,
      score: Math.log(probability),
    });
  }
  return lattice;
}

describe('a lattice', () => {
  const lattice = example();
  const paths = new BestPaths(lattice);

  it('shares probability among complete paths only', () => {
    const posteriors = [...arcPosteriors(lattice, 1)].map((value) => Number(value.toFixed(6)));
    expect(posteriors).toEqual([0.75, 0, 0.75, 0.25, 1, 1]);
  });

  it('offers one word in place of two', () => {
    expect(paths.best).toEqual([0, 2, 4]);
    expect(findDetours(paths, paths.arcsWithin(5))).toEqual([
      { first: 0, last: 1, arcs: [3], shortfall: expect.closeTo(Math.log(3)) },
    ]);
  });

  it('counts only the words within the heuristic beam', () => {
    expect([...wordDensity(lattice, paths.arcsWithin(5), 6)]).toEqual([2, 2, 2, 2, 1, 1]);
    expect([...wordDensity(lattice, paths.arcsWithin(1), 6)]).toEqual([1, 1, 1, 1, 1, 1]);
  });
});

it('rejects a word only if more than 60% of its frames are above the density limit', () => {
  expect(lowestAcceptingLimit(Int32Array.of(9, 9, 9, 1, 1))).toBe(1);
  expect(lowestAcceptingLimit(Int32Array.of(9, 9, 9, 9, 1))).toBe(9);
});
