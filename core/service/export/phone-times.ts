import { setImmediate as letOthersRun } from 'node:timers/promises';
import { EarmarkError } from '../../errors.ts';
import { pronounce } from '../../lexicon/pronounce.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { alignWords } from '../../search/alignment/force-align.ts';
import type { Segment, Span, TimedPhone, Token } from '../../transcript/types.ts';
import type { ServiceContext, Heard } from '../context.ts';
import { loadKnowledge } from '../knowledge/load.ts';
import type { Task } from '../tasks.ts';
import { throwIfCancelled } from '../threads/messages.ts';

/** A recording's paragraphs with the phones of every word timed, as far as the audio can be had. */
export async function segmentsWithPhones(
  context: ServiceContext,
  recordingId: number,
  task: Task,
): Promise<Segment[]> {
  const { lexicon } = loadKnowledge(context.knowledge.current());
  const segments = context.transcripts.segments(recordingId);
  try {
    for (const [index, segment] of segments.entries()) {
      const { id: segmentId, start, end } = segment;
      const heard = await context.hearing.phonesAt({ recordingId, segmentId, start, end });
      const tokens = segment.tokens.map((token) => withPhoneTimes(token, heard, lexicon));
      segments[index] = { ...segment, tokens };
      task.report((index + 1) / segments.length);
      await letOthersRun();
      throwIfCancelled(task.signal);
    }
  } catch (error) {
    if (!(error instanceof EarmarkError) || task.signal.aborted) throw error;
    context.emit({ type: 'warning', message: `The phone tier is incomplete. ${error.message}` });
  }
  return segments;
}

/** Aligns within the token's own span, so that no word boundary moves. */
export function withPhoneTimes(token: Token, heard: Heard, lexicon: Lexicon): Token {
  if (token.phoneTimes?.length || token.warning || token.text === '' || token.end <= token.start)
    return token;
  if (token.parts) {
    return { ...token, parts: token.parts.map((part) => withPhoneTimes(part, heard, lexicon)) };
  }
  const { phones } = token;
  const [aligned] = alignWords({
    heard: heard.utterances,
    inventory: heard.inventory,
    lexicon: phones?.length ? saidAs(phones, lexicon) : lexicon,
    words: [phones?.length ? 'unknown' : token.text],
    span: { start: token.start, end: token.end },
  });
  if (!aligned.isHeard) {
    const likeliest = phones ?? pronounce(token.text, 1, lexicon)[0]?.phones ?? [];
    return { ...token, phoneTimes: evenlySpaced(likeliest, token) };
  }
  const phoneTimes = aligned.phoneTimes.map((phone, index, { length }) => ({
    ...phone,
    ...(index === 0 && { start: token.start }),
    ...(index === length - 1 && { end: token.end }),
  }));
  return { ...token, phoneTimes };
}

/** For a word so brief that the model has fewer frames in it than it has phones. */
function evenlySpaced(phones: string[], { start, end }: Span): TimedPhone[] {
  const timeAt = (index: number): number => start + ((end - start) * index) / phones.length;
  return phones.map((phone, index) => ({ phone, start: timeAt(index), end: timeAt(index + 1) }));
}

/** An unknown word has the phones that were heard, whatever its guessed spelling suggests. */
function saidAs(phones: string[], lexicon: Lexicon): Lexicon {
  return {
    has: () => true,
    pronunciations: () => [phones],
    displayForm: (word) => word,
    forEachPronunciation: (visit) => lexicon.forEachPronunciation(visit),
  };
}
