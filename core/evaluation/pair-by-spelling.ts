import { editDistance, NONE, type Pair } from './align.ts';

/** In a longer run of errors, which word stands for which is anyone's guess. */
const LONGEST_RUN = 100;
const LONGEST_WORD = 50;

export interface Sides {
  reference: readonly string[];
  hypothesis: readonly string[];
}

/** Splits a list into the longest runs that `belongs` accepts, and runs of one for the rest. */
export function runsOf<T>(items: readonly T[], belongs: (item: T) => boolean): T[][] {
  const runs: T[][] = [];
  let open = false;
  for (const item of items) {
    const joins = belongs(item);
    if (open && joins) runs[runs.length - 1].push(item);
    else runs.push([item]);
    open = joins;
  }
  return runs;
}

export function isMatch(pair: Pair, { reference, hypothesis }: Sides): boolean {
  return pair.reference !== NONE && reference[pair.reference] === hypothesis[pair.hypothesis];
}

function pairRun(run: Pair[], sides: Sides): Pair[] {
  if (run.length === 1 || run.length > LONGEST_RUN) return run;
  const [rows, columns] = (['reference', 'hypothesis'] as const).map((side) =>
    run
      .filter((pair) => pair[side] !== NONE)
      .map((pair) => ({ index: pair[side], word: sides[side][pair[side]].slice(0, LONGEST_WORD) })),
  );
  type Path = { cost: number; pair?: Pair; before?: Path };
  const extend = (before: Path, cost: number, reference: number, hypothesis: number): Path => ({
    cost: before.cost + cost,
    pair: { reference, hypothesis },
    before,
  });

  let paths: Path[] = [{ cost: 0 }];
  columns.forEach(({ index, word }, at) => paths.push(extend(paths[at], word.length, NONE, index)));
  for (const row of rows) {
    const above = paths;
    paths = [extend(above[0], row.word.length, row.index, NONE)];
    columns.forEach((column, at) => {
      const ways = [
        extend(above[at], editDistance(row.word, column.word), row.index, column.index),
        extend(paths[at], column.word.length, NONE, column.index),
        extend(above[at + 1], row.word.length, row.index, NONE),
      ];
      paths.push(ways.reduce((best, way) => (way.cost < best.cost ? way : best)));
    });
  }
  const pairs: Pair[] = [];
  for (let path = paths[columns.length]; path.before; path = path.before) pairs.push(path.pair!);
  return pairs.reverse();
}

/**
 * Within a run of errors a word alignment pairs words arbitrarily. This pairs them by their
 * letters instead, blind to which are unknown, so that a detection earns its position.
 */
export function pairBySpelling(pairs: readonly Pair[], sides: Sides): Pair[] {
  return runsOf(pairs, (pair) => !isMatch(pair, sides)).flatMap((run) => pairRun(run, sides));
}
