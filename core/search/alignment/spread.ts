import type { Span } from '../../transcript/types.ts';

/** A word that was not heard takes up to this much of the gap after the word before it. */
const LONGEST_SHARE = 0.4;

/**
 * Gives times to the words that have none: they share the gap between their neighbours, as near to
 * their `hints` as it allows.
 */
export function fillGaps(
  spans: readonly (Span | undefined)[],
  whole: Span,
  hints: readonly (Span | undefined)[] = [],
): Span[] {
  const filled: Span[] = [];
  while (filled.length < spans.length) {
    const first = filled.length;
    let end = first;
    while (end < spans.length && !spans[end]) end++;
    let from = filled.at(-1)?.end ?? whole.start;
    const to = spans[end]?.start ?? whole.end;
    const share = Math.max(0, Math.min(LONGEST_SHARE, (to - from) / (end - first)));
    const leadsText = first === 0 && end < spans.length;
    for (let word = first; word < end; word++) {
      const wanted = hints[word]?.start ?? (leadsText ? to : from);
      const start = Math.max(from, Math.min(wanted, to - share * (end - word)));
      from = start + share;
      filled.push({ start, end: from });
    }
    if (end < spans.length) filled.push(spans[end]!);
  }
  return separate(filled, whole);
}

/**
 * Rounds to milliseconds and gives each span at least one, in order and without overlap, since
 * tokens are told apart by their times. The time is taken from the words before.
 */
export function separate(spans: readonly Span[], whole: Span): Span[] {
  const inMilliseconds = (seconds: number): number => Math.round(seconds * 1000);
  const steps = spans.map(({ start, end }) => ({
    start: inMilliseconds(start),
    end: inMilliseconds(end),
  }));
  let limit = inMilliseconds(whole.end);
  for (let i = steps.length - 1; i >= 0; i--) {
    steps[i].end = Math.min(steps[i].end, limit);
    limit = steps[i].start = Math.min(steps[i].start, steps[i].end - 1);
  }
  limit = inMilliseconds(whole.start);
  for (const step of steps) {
    step.start = Math.max(step.start, limit);
    limit = step.end = Math.max(step.end, step.start + 1);
  }
  return steps.map(({ start, end }) => ({ start: start / 1000, end: end / 1000 }));
}
