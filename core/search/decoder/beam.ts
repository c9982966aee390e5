const BUCKETS = 64;
/** Room for the hypotheses that are made in a frame before it is pruned, per one that is kept. */
const HEADROOM = 16;

/**
 * One frame's hypotheses, as parallel arrays. Two are equivalent, and only the better is kept,
 * if their words began at the same frame and they agree in state and in the unit being emitted.
 * Word histories are no part of a hypothesis: they are joined on when its word ends.
 */
export class Beam {
  count = 0;
  best = -Infinity;
  /** The frame after the previous word's end. */
  readonly start: Int32Array;
  readonly state: Int32Array;
  readonly unit: Int32Array;
  readonly score: Float64Array;
  /** The frame of the word's first unit; -1 before it. */
  readonly firstSpike: Int32Array;
  /** Symbols so far, which only unknown words need. */
  readonly length: Int32Array;
  private readonly slots: Int32Array;
  private readonly slotOf: Int32Array;
  private readonly histogram = new Int32Array(BUCKETS);
  private readonly most: number;

  constructor(most: number) {
    const capacity = most * HEADROOM;
    this.most = most;
    this.start = new Int32Array(capacity);
    this.state = new Int32Array(capacity);
    this.unit = new Int32Array(capacity);
    this.score = new Float64Array(capacity);
    this.firstSpike = new Int32Array(capacity);
    this.length = new Int32Array(capacity);
    this.slotOf = new Int32Array(capacity);
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(capacity * 2))).fill(-1);
  }

  clear(): void {
    for (let i = 0; i < this.count; i++) this.slots[this.slotOf[i]] = -1;
    this.count = 0;
    this.best = -Infinity;
  }

  /** Gives the hypothesis's index for the caller to fill in the rest, or -1 if it lost. */
  add(start: number, state: number, unit: number, score: number): number {
    const mask = this.slots.length - 1;
    let slot =
      (Math.imul(state + Math.imul(start * 64 + unit, 0x85ebca6b), 0x9e3779b1) >>> 12) & mask;
    let index = this.slots[slot];
    while (index >= 0) {
      if (this.state[index] === state && this.start[index] === start && this.unit[index] === unit) {
        if (score <= this.score[index]) return -1;
        break;
      }
      slot = (slot + 1) & mask;
      index = this.slots[slot];
    }
    if (index < 0) {
      if (this.count === this.score.length) return -1;
      index = this.count++;
      this.slots[slot] = index;
      this.slotOf[index] = slot;
      this.start[index] = start;
      this.state[index] = state;
      this.unit[index] = unit;
    }
    this.score[index] = score;
    if (score > this.best) this.best = score;
    return index;
  }

  /** The width, at most `width`, that keeps about the allowed number of hypotheses. */
  affordableWidth(width: number): number {
    if (this.count <= this.most) return width;
    const { histogram } = this;
    histogram.fill(0);
    for (let i = 0; i < this.count; i++) {
      const bucket = ((this.best - this.score[i]) / width) * BUCKETS;
      if (bucket < BUCKETS) histogram[bucket | 0]++;
    }
    let kept = 0;
    for (let bucket = 0; bucket < BUCKETS; bucket++) {
      kept += histogram[bucket];
      if (kept >= this.most) return ((bucket + 1) * width) / BUCKETS;
    }
    return width;
  }
}
