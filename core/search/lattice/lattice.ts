import { grown } from '../grown.ts';

/** A word between two nodes, as it is handed to `addArc`; one object can serve for all calls. */
export interface ArcSpec {
  from: number;
  to: number;
  label: number;
  firstSpike: number;
  acoustic: number;
  /** The acoustic score, the weighted language score and all costs. */
  score: number;
}

/**
 * Every word that survived the search of one utterance. A node is a frame and a two-word history.
 * Nodes ascend by frame, and best first within a frame; arcs ascend by the frame where they end.
 * Node 0 starts the utterance and the last node ends it.
 */
export class Lattice {
  nodes = 0;
  /** The frame at which the next word may start. */
  frame = new Int32Array(1 << 10);
  older = new Int32Array(1 << 10);
  previous = new Int32Array(1 << 10);
  /** The score of the best path to each node. */
  forward = new Float64Array(1 << 10);

  arcs = 0;
  from = new Int32Array(1 << 12);
  to = new Int32Array(1 << 12);
  label = new Int32Array(1 << 12);
  firstSpike = new Int32Array(1 << 12);
  acoustic = new Float64Array(1 << 12);
  score = new Float64Array(1 << 12);

  clear(): void {
    this.nodes = 0;
    this.arcs = 0;
  }

  addNode(frame: number, older: number, previous: number, forward: number): number {
    if (this.nodes === this.frame.length) {
      this.frame = grown(this.frame);
      this.older = grown(this.older);
      this.previous = grown(this.previous);
      this.forward = grown(this.forward);
    }
    this.frame[this.nodes] = frame;
    this.older[this.nodes] = older;
    this.previous[this.nodes] = previous;
    this.forward[this.nodes] = forward;
    return this.nodes++;
  }

  addArc(arc: ArcSpec): void {
    if (this.arcs === this.from.length) {
      this.from = grown(this.from);
      this.to = grown(this.to);
      this.label = grown(this.label);
      this.firstSpike = grown(this.firstSpike);
      this.acoustic = grown(this.acoustic);
      this.score = grown(this.score);
    }
    this.from[this.arcs] = arc.from;
    this.to[this.arcs] = arc.to;
    this.label[this.arcs] = arc.label;
    this.firstSpike[this.arcs] = arc.firstSpike;
    this.acoustic[this.arcs] = arc.acoustic;
    this.score[this.arcs++] = arc.score;
  }

  /** The frame of the arc's last unit. */
  lastSpike(arc: number): number {
    return this.frame[this.to[arc]] - 1;
  }
}
