import type { Lattice } from './lattice.ts';

/** Lacouture and Normandin reject a word with more than this share of its frames above the limit. */
const CROWDED_SHARE = 0.6;

/** How many different words lie on each frame, among the given arcs. */
export function wordDensity(lattice: Lattice, arcs: readonly number[], frames: number): Int32Array {
  const density = new Int32Array(frames);
  const countedFor = new Int32Array(frames).fill(-1);
  // With each word's arcs together, a frame need only remember the last word that it counted.
  for (const arc of [...arcs].sort((a, b) => lattice.label[a] - lattice.label[b])) {
    const last = Math.min(frames - 1, lattice.lastSpike(arc));
    for (let frame = lattice.firstSpike[arc]; frame <= last; frame++) {
      if (countedFor[frame] !== lattice.label[arc]) density[frame]++;
      countedFor[frame] = lattice.label[arc];
    }
  }
  return density;
}

/**
 * The lowest density limit that accepts a word with these frames. Under any lower limit more than
 * 60% of them are above it, so one number for each word stands for every setting of the limit.
 */
export function lowestAcceptingLimit(density: Int32Array): number {
  const descending = density.slice().sort().reverse();
  return descending[Math.floor(CROWDED_SHARE * density.length)];
}
