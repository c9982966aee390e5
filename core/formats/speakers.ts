import type { Segment } from '../transcript/types.ts';

/** The start of a line that may name who speaks. */
export interface SpeakerLabel {
  name: string;
  /** The line without the label. */
  rest: string;
  /** Its markup leaves no doubt that it is a label. */
  isMarked: boolean;
}

/** Names the speaker of a paragraph that has none, where it would pass for the one before. */
const NO_SPEAKER = 'Unknown speaker';

const MARKED_LABELS = [
  /^\*\*(?<name>[^*:]{1,60})(?::\*\*|\*\*:)\s*/,
  /^\[(?<name>.{1,200}?)\]:\s*/,
  /^\[(?<name>speaker[ _]?\w{1,10})\]\s*/i,
];
const PLAIN_LABELS = [
  /^(?:>>\s*)?(?<name>[\p{L}\p{N}][^:!"“”]{0,59}?) ?[:：](?:\s+|$)/u,
  /^(?<name>\p{Lu}[\p{Lu}\d]{0,19}):(?=\p{L})/u,
  /^(?<name>\p{Lu}[\p{L}\d ._-]{0,29})\t\s*/u,
];
const MOST_NAME_WORDS = 5;
/** MAN, P01, spk_a, Speaker 2 */
const CODE = /^(\p{Lu}[\p{Lu}\d ._-]*|\p{L}\S*[\d_]\S*)$/u;
const ROLE = /^(speaker|interview(er|ee)|participant|respondent)\b/i;
const CAPITALIZED = /^((\(?[\p{Lu}\p{Lo}\p{N}]\S*|de|del|van|von|der|da|la|al|bin)( |$))+$/u;
const HEADING = /^(note|nb|ps|warning|date|time|title|place|location|duration|subject|topic)$/i;

/**
 * Tells speaker labels from sentences that happen to hold a colon. A label counts where it
 * recurs, looks like a label, or is a name among other labels; all count where every line has one.
 */
export function findSpeakerLabels(lines: readonly string[]): (SpeakerLabel | null)[] {
  const candidates = lines.map(candidateOf);
  const counts = new Map<string, number>();
  const spellings = new Map<string, string>();
  for (const candidate of candidates) {
    if (!candidate) continue;
    const key = candidate.name.toLowerCase();
    counts.set(key, (counts.get(key) ?? 0) + 1);
    if (!spellings.has(key)) spellings.set(key, candidate.name);
  }
  const isSure = ({ name, isMarked }: SpeakerLabel): boolean => {
    const recurs = (counts.get(name.toLowerCase()) ?? 0) > 1;
    if (isMarked || name === NO_SPEAKER || (recurs && couldBeName(name))) return true;
    return !HEADING.test(name) && (CODE.test(name) || ROLE.test(name));
  };
  const opening = candidates[0] && couldBeName(candidates[0].name) ? candidates[0] : null;
  const allLabelled = lines.length > 1 && candidates.every((candidate) => candidate !== null);
  const takesNames = opening !== null || candidates.some((one) => one && isSure(one));
  return candidates.map((candidate) => {
    if (!candidate) return null;
    const name = spellings.get(candidate.name.toLowerCase()) ?? candidate.name;
    const fitsIn = allLabelled || candidate === opening || (takesNames && CAPITALIZED.test(name));
    return isSure(candidate) || (fitsIn && !HEADING.test(name)) ? { ...candidate, name } : null;
  });
}

export function speakerNamed(name: string): string | null {
  return name === NO_SPEAKER || name === '' ? null : name;
}

/** `Ana:` for each paragraph, or `[the tall one]:` for a name that would be read back as speech. */
export function writeSpeakerLabels(segments: readonly Segment[]): (string | null)[] {
  const anyNamed = segments.some((segment) => segment.speaker !== null);
  return segments.map(({ speaker }) => {
    if (speaker === null) return anyNamed ? `${NO_SPEAKER}:` : null;
    const isPlain = couldBeName(speaker) && candidateOf(`${speaker}:`)?.name === speaker;
    return isPlain ? `${speaker}:` : `[${speaker}]:`;
  });
}

function couldBeName(name: string): boolean {
  return !HEADING.test(name) && (!name.includes(' ') || CAPITALIZED.test(name) || ROLE.test(name));
}

function candidateOf(line: string): SpeakerLabel | null {
  for (const pattern of [...MARKED_LABELS, ...PLAIN_LABELS]) {
    const match = pattern.exec(line);
    const name = match?.groups?.name.replace(/\s+/g, ' ').trim();
    const isMarked = MARKED_LABELS.includes(pattern);
    if (!match || !name || (!isMarked && name.split(' ').length > MOST_NAME_WORDS)) continue;
    return { name, isMarked, rest: line.slice(match[0].length) };
  }
  return null;
}
