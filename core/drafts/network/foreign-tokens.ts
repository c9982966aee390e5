import { fillGaps } from '../../search/alignment/spread.ts';
import {
  logOddsOf,
  probabilityOf,
  type Calibration,
  type Evidence,
} from '../../search/tokens/confidence.ts';
import type { UtteranceEmissions } from '../../search/types.ts';
import { keepPunctuation } from '../../transcript/capitals.ts';
import { roundTime } from '../../transcript/tokens.ts';
import type { Token } from '../../transcript/types.ts';
import { wordKey } from '../../transcript/words.ts';
import type { NetworkDraft, NetworkWord } from '../network-draft.ts';
import { probabilityEvidence } from './evidence.ts';

/** What stands for speech that has no words, until a person writes them. */
const GAP_MARK = '[…]';

/** Tokens for a language whose phones we lack: times, doubts and rivals are the network's own. */
export function foreignTokens(
  heard: UtteranceEmissions,
  { hypotheses: [best], skipped = [] }: NetworkDraft,
  calibration: Calibration,
): Token[] {
  const gaps = skipped.map(({ start, end }): Token => ({
    kind: 'alt',
    text: GAP_MARK,
    start: roundTime(heard.start + start),
    end: roundTime(heard.start + end),
    confidence: 0,
    alternatives: [],
  }));
  const words = wordTokens(heard, best?.words ?? [], calibration);
  return [...words, ...gaps].sort((a, b) => a.start - b.start);
}

function wordTokens(
  { start: from, emissions }: UtteranceEmissions,
  words: readonly NetworkWord[],
  calibration: Calibration,
): Token[] {
  const spans = fillGaps(
    words.map(({ start, end }) =>
      start === undefined || end === undefined
        ? undefined
        : { start: from + start, end: from + end },
    ),
    { start: from, end: from + emissions.frames * emissions.frameSeconds },
  );
  const evidence: Evidence[] = probabilityEvidence(words);
  return words.map(({ text, isSpaced, rivals: others = [] }, index) => {
    const confidence = roundTime(probabilityOf(logOddsOf(evidence[index], calibration)));
    const rivals = others
      .filter((other) => ![wordKey(text), ''].includes(wordKey(other.text)))
      .map((other) => ({
        ...spans[index],
        text: keepPunctuation(other.text, text),
        probability: roundTime(other.probability),
      }));
    return {
      kind: 'word',
      text,
      ...spans[index],
      confidence,
      ...(isSpaced !== undefined && { isSpaced }),
      ...(rivals.length > 0 && { rivals }),
    };
  });
}
