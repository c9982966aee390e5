import { roundTime } from '../../core/transcript/tokens.ts';
import type { Span } from '../../core/transcript/types.ts';
import { service } from '../connection/index.ts';
import type { Session } from '../editor/session.svelte.ts';
import type { PlacedToken } from '../editor/text/layout.ts';

const SHORTEST_TOKEN = 0.03;

/** A span with one edge moved, but never past the other. */
export function withEdge({ start, end }: Span, edge: keyof Span, time: number): Span {
  const rounded = Math.max(0, roundTime(time));
  if (edge === 'start') return { start: Math.min(rounded, end - SHORTEST_TOKEN), end };
  return { start, end: Math.max(rounded, start + SHORTEST_TOKEN) };
}

export async function moveEdge(session: Session, placed: PlacedToken, to: Span): Promise<void> {
  const place = session.placeOf(placed);
  await session.edit(() => service.moveBoundaries(place, to));
  session.select({ ...place, ...to });
}
