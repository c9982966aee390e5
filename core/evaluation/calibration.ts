import type { JudgedToken } from './comparison.ts';
import { count, share, sum, type Share } from './shares.ts';

export interface CalibrationBin {
  /** The bin holds confidences from here up to a tenth more. */
  from: number;
  tokens: number;
  confidence: Share;
  right: Share;
}

export interface Calibration {
  bins: CalibrationBin[];
  /** The mean gap between a token's bin's confidence and the share of that bin that is right. */
  error: Share;
}

const BINS = 10;

export function calibrationOf(tokens: JudgedToken[]): Calibration {
  const binOf = ({ token }: JudgedToken): number =>
    Math.min(BINS - 1, Math.floor(token.confidence * BINS));
  const bins = Array.from({ length: BINS }, (_, bin): CalibrationBin => {
    const members = tokens.filter((judged) => binOf(judged) === bin);
    const confidence = sum(members, ({ token }) => token.confidence);
    const right = count(members, (judged) => judged.right);
    return {
      from: bin / BINS,
      tokens: members.length,
      confidence: share(confidence, members.length),
      right: share(right, members.length),
    };
  });
  const gaps = sum(bins, (bin) => bin.tokens * Math.abs((bin.confidence ?? 0) - (bin.right ?? 0)));
  return { bins, error: share(gaps, tokens.length) };
}
