/** Finds long runs of words that two texts share, by the hashes of all runs of one length. */
export class Shingles {
  private readonly hashes = new Set<number>();
  private readonly length: number;
  private readonly oneIn: number;

  /** Only one run in `oneIn` is looked at, the same ones in every text. */
  constructor(length: number, oneIn = 1) {
    this.length = length;
    this.oneIn = oneIn;
  }

  private forEachHash(ids: ArrayLike<number>, visit: (hash: number) => void): void {
    for (let start = 0; start + this.length <= ids.length; start++) {
      let low = 0x811c9dc5;
      let high = 0;
      for (let at = start; at < start + this.length; at++) {
        low = Math.imul(low ^ ids[at], 0x01000193);
        high = Math.imul(high + ids[at], 0x9e3779b1) ^ (high >>> 15);
      }
      if ((high >>> 12) % this.oneIn === 0) visit((high >>> 12) * 2 ** 32 + (low >>> 0));
    }
  }

  add(ids: ArrayLike<number>): void {
    this.forEachHash(ids, (hash) => this.hashes.add(hash));
  }

  /** The share of a text's runs that were added before. */
  overlap(ids: ArrayLike<number>): number {
    let runs = 0;
    let shared = 0;
    this.forEachHash(ids, (hash) => {
      runs++;
      if (this.hashes.has(hash)) shared++;
    });
    return shared / (runs || 1);
  }
}
