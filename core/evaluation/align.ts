import { EarmarkError } from '../errors.ts';

/** Indices of two items that stand for each other; `NONE` on one side is a deletion or insertion. */
export interface Pair {
  reference: number;
  hypothesis: number;
}

export const NONE = -1;

export interface EditCosts {
  substitution: number;
  gap: number;
}

const SCLITE_COSTS: EditCosts = { substitution: 4, gap: 3 };
const UNIT_COSTS: EditCosts = { substitution: 1, gap: 1 };

/** About twenty hours of speech in one recording. */
const MOST_ITEMS = 200_000;
const CELLS_PER_BLOCK = 1 << 22;

function toIds(items: Iterable<string>, ids: Map<string, number>): Int32Array {
  return Int32Array.from(items, (item) => ids.get(item) ?? ids.set(item, ids.size).size - 1);
}

/** The rows of the table of edit costs, one for each prefix of the reference. */
class CostTable {
  readonly reference: Int32Array;
  readonly hypothesis: Int32Array;
  private readonly costs: EditCosts;

  constructor(reference: Iterable<string>, hypothesis: Iterable<string>, costs: EditCosts) {
    const ids = new Map<string, number>();
    this.reference = toIds(reference, ids);
    this.hypothesis = toIds(hypothesis, ids);
    this.costs = costs;
  }

  firstRow(): Int32Array {
    return Int32Array.from({ length: this.hypothesis.length + 1 }, (_, at) => at * this.costs.gap);
  }

  /** The row after `above`, once reference item `index` is taken in; written over `row`. */
  nextRow(above: Int32Array, index: number, row: Int32Array): Int32Array {
    const { hypothesis } = this;
    const { substitution, gap } = this.costs;
    const item = this.reference[index];
    let left = (row[0] = above[0] + gap);
    for (let at = 1; at < row.length; at++) {
      const diagonal = above[at - 1] + (hypothesis[at - 1] === item ? 0 : substitution);
      left = row[at] = Math.min(diagonal, Math.min(left, above[at]) + gap);
    }
    return row;
  }
}

/**
 * The cheapest alignment, with ties broken as sclite does. Rows are kept only at the start of
 * each block and worked out again on the way back, so hours of speech take little memory.
 */
export function align(
  reference: readonly string[],
  hypothesis: readonly string[],
  costs: EditCosts = SCLITE_COSTS,
): Pair[] {
  if (Math.max(reference.length, hypothesis.length) > MOST_ITEMS) {
    throw new EarmarkError(`A transcript of more than ${MOST_ITEMS} words cannot be scored.`);
  }
  const table = new CostTable(reference, hypothesis, costs);
  const width = hypothesis.length + 1;
  const height = Math.ceil(Math.max(Math.sqrt(reference.length), CELLS_PER_BLOCK / width));
  const rows: Int32Array[] = [];
  const fillBlock = (block: number, end: number, top: Int32Array): void => {
    rows[0] = top;
    for (let row = 1; row <= end - block * height; row++) {
      rows[row] ??= new Int32Array(width);
      table.nextRow(rows[row - 1], block * height + row - 1, rows[row]);
    }
  };
  const tops = [table.firstRow()];
  for (let block = 0; (block + 1) * height < reference.length; block++) {
    fillBlock(block, (block + 1) * height, tops[block]);
    tops.push(rows[height].slice());
  }

  const pairs: Pair[] = [];
  let down = reference.length;
  let across = hypothesis.length;
  for (let block = tops.length - 1; block >= 0; block--) {
    fillBlock(block, down, tops[block]);
    while (down > block * height) {
      const row = rows[down - block * height];
      const above = rows[down - block * height - 1];
      const swap = reference[down - 1] === hypothesis[across - 1] ? 0 : costs.substitution;
      if (across > 0 && row[across] === above[across - 1] + swap) {
        pairs.push({ reference: --down, hypothesis: --across });
      } else if (across > 0 && row[across] === row[across - 1] + costs.gap) {
        pairs.push({ reference: NONE, hypothesis: --across });
      } else {
        pairs.push({ reference: --down, hypothesis: NONE });
      }
    }
  }
  while (across > 0) pairs.push({ reference: NONE, hypothesis: --across });
  return pairs.reverse();
}

/** The fewest changes that turn one list, or one string, into the other. */
export function editDistance(first: Iterable<string>, second: Iterable<string>): number {
  const table = new CostTable(first, second, UNIT_COSTS);
  let row = table.firstRow();
  let spare: Int32Array = new Int32Array(row.length);
  for (let index = 0; index < table.reference.length; index++) {
    [row, spare] = [table.nextRow(row, index, spare), row];
  }
  return row[row.length - 1];
}
