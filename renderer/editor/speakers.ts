import type { Segment } from '../../core/transcript/types.ts';

const COLOURS = ['--accent', '--warning', '--unknown', '--filler', '--success', '--danger'];

export function defaultSpeakerName(seat: number): string {
  return `Speaker ${seat + 1}`;
}

export function speakerColour(seat: number): string {
  return `var(${COLOURS[seat % COLOURS.length]})`;
}

/** How many paragraphs each speaker has, in order of first appearance. */
export function countSpeakers(segments: readonly Segment[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { speaker } of segments) {
    if (speaker !== null) counts.set(speaker, (counts.get(speaker) ?? 0) + 1);
  }
  return counts;
}

/** Gives each speaker a seat, and so a key, without moving anyone who is in use. */
export function seatSpeakers(seats: readonly string[], inUse: readonly string[]): string[] {
  const seated = [...seats];
  for (const name of inUse.filter((speaker) => !seats.includes(speaker))) {
    const free = seated.findIndex((other) => !inUse.includes(other));
    seated[free < 0 ? seated.length : free] = name;
  }
  return seated;
}
