/** A fraction, 1 for all; `null` where there was nothing to count. */
export type Share = number | null;

export interface Detection {
  /** In the reference. */
  actual: number;
  reported: number;
  correct: number;
  recall: Share;
  precision: Share;
  f1: Share;
}

export function share(part: number, whole: number): Share {
  return whole === 0 ? null : part / whole;
}

export function sum<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

export function count<T>(items: readonly T[], counts: (item: T) => boolean): number {
  return sum(items, (item) => Number(counts(item)));
}

export function detection(counts: Pick<Detection, 'actual' | 'reported' | 'correct'>): Detection {
  const { actual, reported, correct } = counts;
  return {
    ...counts,
    recall: share(correct, actual),
    precision: share(correct, reported),
    f1: share(2 * correct, actual + reported),
  };
}

export function percent(value: Share): string {
  return value === null ? '-' : `${(100 * value).toFixed(1)}%`;
}
