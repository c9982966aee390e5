import type { Span } from '../../transcript/types.ts';
import type { Step } from '../../whisper/beam.ts';
import { tokenStarts } from '../../whisper/token-times.ts';
import { ENCODER_FRAMES, FRAME_SECONDS } from '../../whisper/types.ts';
import type { TokenizedWord } from '../../whisper/words.ts';
import type { PhoneTrellis } from './phone-trellis.ts';

/** All in seconds, and fitted to meetings whose word times are known. */
const ATTENTION_LEAD = 0.04;
const BEFORE_FIRST_PHONE = 0.08;
const AFTER_LAST_PHONE = 0.16;
const LONGEST_GAP_IN_WORD = 0.35;

/** Attention gives a pause to the word beside it. This keeps the span's largest run of phones. */
function trimmed({ start, end }: Span, trellis: PhoneTrellis): Span {
  const runs: number[][] = [];
  for (const frame of trellis.heard.slice(trellis.heardUntil(start), trellis.heardUntil(end))) {
    const time = frame * trellis.frameSeconds;
    if (time - (runs.at(-1)?.at(-1) ?? -Infinity) > LONGEST_GAP_IN_WORD) runs.push([]);
    runs.at(-1)!.push(time);
  }
  const [run] = runs.sort((a, b) => b.length - a.length);
  if (!run) return { start, end };
  return {
    start: Math.max(start, run[0] - BEFORE_FIRST_PHONE),
    end: Math.min(end, run.at(-1)! + AFTER_LAST_PHONE),
  };
}

/** Word times in any language, in seconds from the window's start. */
export function wordSpans(
  words: readonly TokenizedWord[],
  steps: readonly Step[],
  trellis: PhoneTrellis,
): Span[] {
  const frames = Math.min(ENCODER_FRAMES, Math.round(trellis.seconds / FRAME_SECONDS));
  const starts = [
    ...tokenStarts(
      steps.map(({ attention }) => attention),
      frames,
    ),
    frames,
  ];
  const timeOf = (token: number): number =>
    Math.min(frames * FRAME_SECONDS, starts[token] * FRAME_SECONDS + ATTENTION_LEAD);
  const spans = words.map(({ first, last }) => ({ start: timeOf(first), end: timeOf(last + 1) }));
  // In Chinese, one token may hold the end of a word and the start of the next.
  for (const [at, span] of spans.entries()) {
    const before = spans[at - 1];
    if (before && before.end > span.start)
      before.end = span.start = (Math.max(before.start, span.start) + before.end) / 2;
  }
  return spans.map((span) => trimmed(span, trellis));
}
