import type { Database } from '../../store/database.ts';
import { readSegments } from '../../store/transcripts.ts';
import { channelSpeaker } from '../../transcript/paragraphs.ts';
import { replaceTokens, type Replacement } from '../../transcript/replacing.ts';
import { spanOf } from '../../transcript/tokens.ts';
import type { TranscriptChange } from '../context.ts';

/** Reaches the paragraphs that new words could join. */
const MARGIN_SECONDS = 1;

export function planReplacements(
  database: Database,
  { recordingId, channel }: { recordingId: number; channel?: number },
  replacements: Replacement[],
): TranscriptChange {
  const tokens = replacements.flatMap(({ old, fresh }) => [...old, ...fresh]);
  if (tokens.length === 0) return { recordingId };
  const { start, end } = spanOf(tokens);
  const around = { start: start - MARGIN_SECONDS, end: end + MARGIN_SECONDS };
  const segments = readSegments(database, recordingId, around).filter(
    (segment) => segment.channel === channel || segment.channel === undefined,
  );
  const { paragraphs, added } = replaceTokens(segments, replacements);
  const speaker = channelSpeaker(channel);
  return {
    recordingId,
    put: [...paragraphs, ...added.map((own) => ({ speaker, channel, tokens: own }))],
  };
}
