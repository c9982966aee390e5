import type { Lattice } from './lattice.ts';

/** The best path into and out of every node: the two passes of Lacouture and Normandin. */
export class BestPaths {
  readonly lattice: Lattice;
  readonly forward: Float64Array;
  readonly backward: Float64Array;
  /** The last arc of the best path into each node, and the first of the best path out; or -1. */
  readonly arcInto: Int32Array;
  readonly arcOutOf: Int32Array;
  /** The arcs of the best path, without the one that ends the utterance. */
  readonly best: number[] = [];

  constructor(lattice: Lattice) {
    const { nodes, arcs, from, to, score } = lattice;
    this.lattice = lattice;
    this.forward = new Float64Array(nodes).fill(-Infinity, 1);
    this.backward = new Float64Array(nodes).fill(-Infinity, 0, nodes - 1);
    this.arcInto = new Int32Array(nodes).fill(-1);
    this.arcOutOf = new Int32Array(nodes).fill(-1);
    for (let arc = 0; arc < arcs; arc++) {
      if (this.forward[from[arc]] + score[arc] <= this.forward[to[arc]]) continue;
      this.forward[to[arc]] = this.forward[from[arc]] + score[arc];
      this.arcInto[to[arc]] = arc;
    }
    for (let arc = arcs - 1; arc >= 0; arc--) {
      if (this.backward[to[arc]] + score[arc] <= this.backward[from[arc]]) continue;
      this.backward[from[arc]] = this.backward[to[arc]] + score[arc];
      this.arcOutOf[from[arc]] = arc;
    }
    for (let arc = this.arcInto[nodes - 1]; arc >= 0; arc = this.arcInto[from[arc]]) {
      if (to[arc] !== nodes - 1) this.best.push(arc);
    }
    this.best.reverse();
  }

  get score(): number {
    return this.backward[0];
  }

  /** How far the best path through an arc falls short of the best path of all. */
  shortfall(arc: number): number {
    const { from, to, score } = this.lattice;
    return this.score - (this.forward[from[arc]] + score[arc] + this.backward[to[arc]]);
  }

  /** The arcs whose shortfall is within the heuristic beam. */
  arcsWithin(beam: number): number[] {
    const arcs: number[] = [];
    for (let arc = 0; arc < this.lattice.arcs; arc++)
      if (this.shortfall(arc) <= beam) arcs.push(arc);
    return arcs;
  }
}
