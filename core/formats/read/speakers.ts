import { NO_SPEAKER } from '../write/exported.ts';

/** The start of a line that may name who speaks. */
export interface SpeakerLabel {
  name: string;
  /** The line without the label. */
  rest: string;
}

const LABELS = [
  /^\*\*(?<name>[^*:]{1,60}):?\*\*:?\s*/,
  /^\[(?<name>[^\]]{1,60})\]:\s*/,
  /^\[(?<name>speaker[ _]?\w{1,10})\]\s*/i,
  /^(?:>>\s*)?(?<name>[\p{L}\p{N}][^:!"“”]{0,59}?) ?[:：](?:\s+|$)/u,
  /^(?<name>\p{Lu}[\p{Lu}\d]{0,19}):(?=\p{L})/u,
  /^(?<name>\p{Lu}[\p{L}\d ._-]{0,29})\t\s*/u,
];
const MOST_NAME_WORDS = 5;
const CONVENTIONAL =
  /^(\p{Lu}[\p{Lu}\d ._-]*|(speaker|interview(er|ee)|participant|respondent)\b.*)$/u;
const CAPITALIZED = /^((\(?[\p{Lu}\p{N}]\S*|de|del|van|von|der|da|la|al|bin)( |$))+$/u;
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
  const isName = (name: string): boolean => CAPITALIZED.test(name) && !HEADING.test(name);
  const isSure = (name: string): boolean => {
    const recurs = (counts.get(name.toLowerCase()) ?? 0) > 1;
    if (name === NO_SPEAKER || (recurs && (isName(name) || !name.includes(' ')))) return true;
    return !HEADING.test(name) && (CONVENTIONAL.test(name) || /^speaker\b/i.test(name));
  };
  const allLabelled = lines.length > 1 && candidates.every((candidate) => candidate !== null);
  const opensWithName = candidates[0] !== null && isName(candidates[0]?.name ?? '');
  const takesNames = opensWithName || [...spellings.values()].some(isSure);
  return candidates.map((candidate) => {
    if (!candidate) return null;
    const name = spellings.get(candidate.name.toLowerCase()) ?? candidate.name;
    const isLabel = isSure(name) || (takesNames && isName(name));
    return isLabel || (allLabelled && !HEADING.test(name)) ? { ...candidate, name } : null;
  });
}

export function speakerNamed(name: string): string | null {
  return name === NO_SPEAKER || name === '' ? null : name;
}

function candidateOf(line: string): SpeakerLabel | null {
  for (const pattern of LABELS) {
    const match = pattern.exec(line);
    const name = match?.groups?.name.replace(/\s+/g, ' ').trim();
    if (!match || !name || name.split(' ').length > MOST_NAME_WORDS) continue;
    return { name, rest: line.slice(match[0].length) };
  }
  return null;
}
