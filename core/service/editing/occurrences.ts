import { spanOf, textOf } from '../../transcript/tokens.ts';
import type { Token } from '../../transcript/types.ts';
import type { Occurrence } from '../api/editing.ts';

const CONTEXT_TOKENS = 6;

/** The token at `first`, or those up to but not including `end`, with the words around them. */
export function occurrenceOf(
  recording: { id: number; name: string },
  segment: { id: number; tokens: Token[] },
  first: number,
  end: number = first + 1,
): Occurrence {
  const { tokens } = segment;
  return {
    recordingId: recording.id,
    recordingName: recording.name,
    segmentId: segment.id,
    ...spanOf(tokens.slice(first, Math.max(end, first + 1))),
    before: textOf(tokens.slice(Math.max(0, first - CONTEXT_TOKENS), first)),
    text: textOf(tokens.slice(first, end)),
    after: textOf(tokens.slice(end, end + CONTEXT_TOKENS)),
  };
}
