import { EarmarkError } from '../../errors.ts';
import { alignWords, type AlignedWord } from '../../search/alignment/force-align.ts';
import { readNeighbour, type SegmentRow } from '../../store/transcripts.ts';
import { missingFrom } from '../../transcript/corrections.ts';
import { unflag } from '../../transcript/flagging.ts';
import { retimed } from '../../transcript/timing.ts';
import { roundTime, spanOf } from '../../transcript/tokens.ts';
import type { Span, Token } from '../../transcript/types.ts';
import type { Place } from '../api/editing.ts';
import type { ServiceContext, TranscriptChange } from '../context.ts';
import { loadKnowledge } from '../knowledge/load.ts';

/** How far into a pause words typed at the edge of a paragraph are looked for. */
const REACH_SECONDS = { least: 1, perWord: 0.6 };

/** The time between the paragraphs on either side. */
export function limitsOf(
  context: ServiceContext,
  first: SegmentRow,
  last: SegmentRow = first,
): Span {
  const before = readNeighbour(context.database, first, 'before');
  const after = readNeighbour(context.database, last, 'after');
  const end = after?.start ?? context.recordings.get(first.recordingId).duration;
  return { start: Math.min(first.start, before?.end ?? 0), end: Math.max(last.end, end) };
}

/** Times the words within the place; undefined where the audio or the model cannot be had. */
async function alignAt(
  context: ServiceContext,
  place: Place,
  words: string[],
): Promise<AlignedWord[] | undefined> {
  try {
    const { utterances, inventory } = await context.hearing.phonesAt(place);
    if (utterances.length === 0 || place.end <= place.start) return undefined;
    const { lexicon } = loadKnowledge(context.knowledge.current());
    return alignWords({ heard: utterances, inventory, lexicon, words, span: place });
  } catch (error) {
    if (error instanceof EarmarkError) return undefined;
    throw error;
  }
}

/**
 * Aligns each run of untimed tokens to the audio, together with the word on either side, which
 * holds it in place. Gives a list of the same length. Words that are not heard keep their guess.
 */
export async function realign(
  context: ServiceContext,
  segment: { recordingId: number; id: number },
  { tokens, untimed, limits }: { tokens: Token[]; untimed: ReadonlySet<Token>; limits: Span },
): Promise<Token[]> {
  const result = [...tokens];
  const isSpoken = (index: number): boolean => Boolean(tokens[index]?.text);
  for (let index = 0; index < tokens.length; index++) {
    if (!untimed.has(tokens[index])) continue;
    const runStart = index;
    while (untimed.has(tokens[index + 1])) index++;
    const first = isSpoken(runStart - 1) ? runStart - 1 : runStart;
    const last = isSpoken(index + 1) ? index + 1 : index;
    const window = result.slice(first, last + 1);
    const span = spanOf(window);
    const reach = REACH_SECONDS.least + REACH_SECONDS.perWord * (index + 1 - runStart);
    if (runStart === 0)
      span.start = Math.min(span.start, Math.max(limits.start, span.start - reach));
    if (index === tokens.length - 1)
      span.end = Math.max(span.end, Math.min(limits.end, span.end + reach));
    const place = { recordingId: segment.recordingId, segmentId: segment.id, ...span };
    const aligned = await alignAt(
      context,
      place,
      window.map(({ text }) => text),
    );
    if (!aligned?.every(({ isHeard }) => isHeard)) continue;
    for (const [offset, { start, end }] of aligned.entries()) {
      const token = window[offset];
      const isAnchor = !untimed.has(tokens[first + offset]);
      const times = { start: roundTime(start), end: roundTime(end) };
      if (isAnchor && offset === 0) times.start = token.start;
      if (isAnchor && offset === window.length - 1) times.end = token.end;
      if (times.start < times.end) result[first + offset] = retimed(token, times);
    }
  }
  return result;
}

/** Where several words took the place of one, finds the boundaries between them. */
export async function alignTyped(
  context: ServiceContext,
  changes: TranscriptChange[],
): Promise<TranscriptChange[]> {
  for (const { recordingId, put = [] } of changes) {
    for (const segment of put) {
      if (segment.id === undefined) continue;
      const stored = unflag(context.transcripts.segment(segment.id).tokens);
      const fresh = missingFrom(segment.tokens, stored).filter(({ origin }) => origin === 'typed');
      const isAmongOthers = (token: Token): boolean =>
        fresh.some(({ start, end }) => start === token.end || end === token.start);
      const run = { tokens: segment.tokens, untimed: new Set(fresh.filter(isAmongOthers)) };
      const limits = spanOf(segment.tokens);
      segment.tokens = await realign(context, { recordingId, id: segment.id }, { ...run, limits });
    }
  }
  return changes;
}
