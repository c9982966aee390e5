import type { Draft, DraftSegment, Note } from '../../transcript/types.ts';

/** A draft, with what else its file said. */
export interface DraftFile extends Draft {
  audio?: string;
  duration?: number;
  notes?: Note[];
  /** Why the transcript in the file is incomplete. */
  warnings?: string[];
}

/** A tier of a TextGrid or EAF file, or one recording's channel in a CTM or STM file. */
export interface TierSummary {
  /** Unique within the file. */
  name: string;
  /** How many labels it has. */
  count: number;
  /** Its first words. */
  sample: string;
  /** Whether it is read when the person makes no choice. */
  chosen: boolean;
}

/** An opened file. Most formats have no tiers. */
export interface Source {
  tiers: TierSummary[];
  /** Tiers whose content the default choice leaves out. */
  passedOver: string[];
  read(tiers: readonly string[], onWarning?: (reason: string) => void): DraftFile;
}

const SAMPLE_LENGTH = 80;

export function withoutTiers(draft: DraftFile): Source {
  return { tiers: [], passedOver: [], read: () => draft };
}

export function sampleOf(labels: readonly string[]): string {
  const text = labels.slice(0, SAMPLE_LENGTH).join(' ').replace(/\s+/g, ' ');
  return text.length > SAMPLE_LENGTH ? `${text.slice(0, SAMPLE_LENGTH).trimEnd()}…` : text;
}

export function inTimeOrder(segments: readonly DraftSegment[]): DraftSegment[] {
  return [...segments].sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
}

/** Adds " (2)", " (3)" and so on to a name that is taken, and takes the result. */
export function claimName(name: string, taken: Map<string, number>): string {
  let claimed = name;
  while (taken.has(claimed)) {
    const count = (taken.get(name) ?? 1) + 1;
    taken.set(name, count);
    claimed = `${name} (${count})`;
  }
  taken.set(claimed, 1);
  return claimed;
}
