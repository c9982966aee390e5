import type { Place } from '../../../core/service/api/editing.ts';
import { playSpan, stopSpan } from '../../transport/play-span.ts';
import { attempt } from '../../ui/index.ts';

export const CONTEXT_SECONDS = 1.2;

let current = $state.raw<{ key: string } | null>(null);

export function placeKey({ recordingId, segmentId, start }: Place): string {
  return `${recordingId}:${segmentId}:${start}`;
}

/** Only the fields that the service takes, whatever else the occurrence carries. */
export function placeOf({ recordingId, segmentId, start, end }: Place): Place {
  return { recordingId, segmentId, start, end };
}

export function isPlaying(place: Place): boolean {
  return current?.key === placeKey(place);
}

export async function play(place: Place, context: number): Promise<void> {
  const own = (current = { key: placeKey(place) });
  await attempt(() =>
    playSpan(place.recordingId, { start: place.start, end: place.end }, { context }),
  );
  if (current === own) current = null;
}

export function stopPlaying(): void {
  if (current) stopSpan();
}
