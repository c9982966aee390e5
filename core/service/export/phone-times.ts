import { setImmediate as letOthersRun } from 'node:timers/promises';
import { EarmarkError } from '../../errors.ts';
import type { Lexicon } from '../../lexicon/types.ts';
import { alignWords } from '../../search/alignment/force-align.ts';
import type { Segment, Token } from '../../transcript/types.ts';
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
  if (token.phoneTimes || token.text === '' || token.end <= token.start) return token;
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
  const phoneTimes = aligned.phoneTimes.map((phone, index, { length }) => ({
    ...phone,
    ...(index === 0 && { start: token.start }),
    ...(index === length - 1 && { end: token.end }),
  }));
  return { ...token, phoneTimes };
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
