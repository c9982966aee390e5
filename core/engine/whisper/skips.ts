import type { Span } from '../../transcript/types.ts';
import type { Step } from '../../whisper/beam.ts';
import type { Tokenizer } from '../../whisper/tokenizer.ts';
import { FRAME_SECONDS } from '../../whisper/types.ts';
import type { TokenizedWord } from '../../whisper/words.ts';
import type { PhoneTrellis } from './phone-trellis.ts';

/** Speech that the decoder passed over, from the pause before it to the pause after it. */
export interface Skip extends Span {
  /** How many words come before it. */
  wordsBefore: number;
  phones: number;
}

/** How far through the heard phones one of a word's tokens took the decoder's attention. */
interface Leap {
  word: number;
  from: number;
  to: number;
}

/** The longest single tokens stand for about a dozen. */
const FEWEST_SKIPPED_PHONES = 14;
/** A token of figures may stand for this many more: "125" for "one hundred twenty-five". */
const NUMBER_PHONES = 10;
const SHORTEST_SKIP_SECONDS = 1;
/** How far from the attention's peak the pause is looked for. */
const PAUSE_REACH_PHONES = 8;
/** This many in a row may look anywhere, and mean nothing by it. */
const GLANCING_TOKENS = 2;
const SOUNDED = /[\p{L}\p{N}\ufffd]/u;
const ENDS_CLAUSE = /\p{P}$/u;

function peakSeconds({ attention }: Step): number {
  let peak = 0;
  for (let frame = 1; frame < attention.length; frame++)
    if (attention[frame] > attention[peak]) peak = frame;
  return peak * FRAME_SECONDS;
}

/** The middle of the longest pause before any of the heard phones `from` to `to`. */
function pauseAmong({ heard, frameSeconds }: PhoneTrellis, from: number, to: number): number {
  let best = from;
  const gapBefore = (phone: number): number => heard[phone] - heard[phone - 1];
  for (let phone = best; phone <= Math.min(to, heard.length - 1); phone++)
    if (gapBefore(phone) > gapBefore(best)) best = phone;
  return Math.ceil((heard[best - 1] + heard[best]) / 2) * frameSeconds;
}

/** One for each sounded token, and one for the text's end. */
function leapsOf(
  tokenizer: Tokenizer,
  words: readonly TokenizedWord[],
  steps: readonly Step[],
  trellis: PhoneTrellis,
): Leap[] {
  const places = words.flatMap(({ first, last }, word) =>
    steps
      .slice(first, last + 1)
      .filter(({ token }) => SOUNDED.test(tokenizer.decode([token])))
      .map((step) => ({ word, phone: trellis.heardUntil(peakSeconds(step)) })),
  );
  places.push({ word: words.length, phone: trellis.heard.length });
  let reached = 0;
  return places.map(({ word }, at) => {
    const from = reached;
    const ahead = places.slice(at, at + GLANCING_TOKENS + 1).map(({ phone }) => phone);
    reached = Math.max(from, Math.min(...ahead));
    return { word, from, to: reached };
  });
}

/** The longest leap of the decoder's attention over heard phones. It needs no lexicon. */
export function findSkip(
  tokenizer: Tokenizer,
  words: readonly TokenizedWord[],
  steps: readonly Step[],
  trellis: PhoneTrellis,
): Skip | undefined {
  const leaps = leapsOf(tokenizer, words, steps, trellis);
  const opensClause = (word: number): boolean => ENDS_CLAUSE.test(words[word - 1]?.text ?? '.');
  const skips = leaps.flatMap(({ word, from, to }, at): Skip[] => {
    const isAfterNumber = /\p{N}/u.test(words[leaps[at - 1]?.word]?.text ?? '');
    const phones = to - from - (isAfterNumber ? NUMBER_PHONES : 0);
    if (phones < FEWEST_SKIPPED_PHONES) return [];
    // A sentence's first word is chosen while the decoder still looks at the skipped one.
    const isLate = word < words.length && !opensClause(word) && opensClause(word - 1);
    const wordsBefore = isLate ? word - 1 : word;
    const kept = leaps.findLast((leap) => leap.word < wordsBefore)?.to ?? 0;
    const reach = Math.min(PAUSE_REACH_PHONES, (to - kept - 1) >> 1);
    const start = wordsBefore === 0 ? 0 : pauseAmong(trellis, kept + 1, kept + reach);
    const end =
      wordsBefore === words.length ? trellis.seconds : pauseAmong(trellis, to - reach, to);
    return end - start < SHORTEST_SKIP_SECONDS ? [] : [{ wordsBefore, phones, start, end }];
  });
  return skips.sort((a, b) => b.phones - a.phones)[0];
}

/** The longer stretches of heard phones that lie in no word. `words` are in order of time. */
export function uncoveredSpeech(words: readonly Partial<Span>[], trellis: PhoneTrellis): Span[] {
  const { heard, frameSeconds, seconds } = trellis;
  return [...words, { start: seconds }].flatMap(({ start: until = 0 }, at) => {
    const from = words[at - 1]?.end ?? 0;
    const frames = heard.slice(trellis.heardUntil(from), trellis.heardUntil(until));
    if (frames.length < FEWEST_SKIPPED_PHONES) return [];
    const [start, end] = [frames[0] * frameSeconds, (frames.at(-1)! + 1) * frameSeconds];
    return { start: Math.max(from, start), end: Math.min(until, end) };
  });
}
