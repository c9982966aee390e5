import type { Place } from '../api/editing.ts';

/** A name for a place that a person can type: the recording's number and the time. */
export function placeName({ recordingId, start }: Place): string {
  return `${recordingId}@${start.toFixed(2)}`;
}
