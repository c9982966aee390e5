interface Stretch {
  first: number;
  last: number;
}

/** The best stretches that do not overlap, best first. Sorts `stretches` in place. */
export function bestApart<T extends Stretch>(stretches: T[], scoreOf: (stretch: T) => number): T[] {
  const kept: T[] = [];
  for (const stretch of stretches.sort((a, b) => scoreOf(b) - scoreOf(a))) {
    if (kept.every(({ first, last }) => stretch.last < first || stretch.first > last)) {
      kept.push(stretch);
    }
  }
  return kept;
}
