import type { SecondOpinion, TakenCorrection } from '../../core/service/api/drafts.ts';
import { plural } from '../ui/index.ts';

export interface Findings {
  recordingId: number;
  title: string;
  lines: string[];
  warnings: string[];
}

const MOST_WORDS_NAMED = 20;

export function opinionFindings(opinion: SecondOpinion): Findings {
  const counts: [number, string, string?][] = [
    [opinion.doubtful, 'doubtful place'],
    [opinion.unknown, 'word that the lexicon lacks', 'words that the lexicon lacks'],
    [opinion.fillersRestored, 'filled pause put back', 'filled pauses put back'],
    [opinion.loops, 'repetition loop'],
    [opinion.notSpoken, 'passage that was never spoken', 'passages that were never spoken'],
    [opinion.skipped, 'passage that the draft skipped', 'passages that the draft skipped'],
  ];
  const lines = counts.filter(([count]) => count > 0).map((counted) => plural(...counted));
  return {
    recordingId: opinion.recording.id,
    title: `Timed and checked ${plural(opinion.words, 'word')}`,
    lines: lines.length > 0 ? lines : ['Nothing in the draft is in doubt'],
    warnings: opinion.warnings,
  };
}

export function correctionFindings(taken: TakenCorrection): Findings {
  const { length } = taken.taught;
  const named = taken.taught.slice(0, MOST_WORDS_NAMED).join(', ');
  const taught = `${plural(length, 'new word')} learned: ${named}${length > MOST_WORDS_NAMED ? '…' : ''}`;
  return {
    recordingId: taken.recording.id,
    title: `Took in ${plural(taken.words, 'word')}`,
    lines: [
      `${plural(taken.corrections, 'place')} corrected`,
      length > 0 ? taught : 'No new words',
    ],
    warnings: taken.warnings,
  };
}
