import { flagDoubts } from '../transcript/flagging.ts';
import type { Token } from '../transcript/types.ts';
import type { Comparison, Step } from './comparison.ts';
import { runsOf } from './pair-by-spelling.ts';
import { count, share, sum, type Share } from './shares.ts';

export interface RejectionPoint {
  /** Of the reference's words, those in a flagged region. */
  rejectionRate: Share;
  /** Of the transcript's words, those flagged. */
  flaggedRate: Share;
  /** On the reference words that are left. */
  errorRate: Share;
  /** How much lower that is than the rate without rejection. */
  errorCut: Share;
}

export interface CurvePoint extends RejectionPoint {
  flagBelow: number;
}

export interface RejectionScores {
  asFlagged: RejectionPoint;
  curve: CurvePoint[];
  /** The last point of the curve with both rates within `REJECTION_LIMIT`. */
  atLimit: CurvePoint | null;
}

/** Lacouture and Normandin's best figure is at 23.6%. */
export const REJECTION_LIMIT = 0.24;
const CURVE_STEPS = 100;

function flaggedTokens(tokens: readonly Token[]): Set<Token> {
  const shown = tokens.filter(({ kind }) => kind === 'alt' || kind === 'unknown');
  return new Set(shown.flatMap((token) => [token, ...(token.parts ?? [])]));
}

/** A flagged region matches any number of reference words, so it takes in the deletions beside it. */
function rejectIn(steps: Step[], flagged: Set<Token>): Record<'rejected' | 'errors', number> {
  const isFlagged = ({ token }: Step): boolean => token !== undefined && flagged.has(token);
  let rejected = 0;
  let errors = 0;
  for (const run of runsOf(steps, (step) => !step.right || isFlagged(step))) {
    const said = count(run, (step) => step.reference !== undefined);
    const left = run.filter((step) => step.token !== undefined && !isFlagged(step));
    if (run.some(isFlagged)) {
      rejected += said - count(left, (step) => step.reference !== undefined);
      errors += left.length;
    } else if (!run[0].right) {
      errors += Math.max(said, left.length);
    }
  }
  return { rejected, errors };
}

function pointOf(
  comparisons: Comparison[],
  flag: (tokens: readonly Token[]) => readonly Token[],
): RejectionPoint {
  const parts = comparisons.map(({ item, steps }) => {
    const flagged = flaggedTokens(flag(item.tokens));
    const written = steps.flatMap((step) => step.token ?? []);
    const marked = count(written, (token) => flagged.has(token));
    return { ...rejectIn(steps, flagged), written: written.length, marked };
  });
  const total = (key: keyof (typeof parts)[number]): number => sum(parts, (part) => part[key]);
  const words = sum(comparisons, ({ errors }) => errors.words);
  const allErrors = sum(comparisons, ({ errors }) => errors.errors);
  const before = share(allErrors, words);
  const errorRate = share(total('errors'), words - total('rejected'));
  return {
    rejectionRate: share(total('rejected'), words),
    flaggedRate: share(total('marked'), total('written')),
    errorRate,
    errorCut: before === null || errorRate === null ? null : share(before - errorRate, before),
  };
}

/** Error rate against rejection rate. Both `alt` regions and unknown words count as rejected. */
export function scoreRejection(comparisons: Comparison[]): RejectionScores {
  const curve = Array.from({ length: CURVE_STEPS }, (_, step): CurvePoint => {
    const flagBelow = step / CURVE_STEPS;
    return { flagBelow, ...pointOf(comparisons, (tokens) => flagDoubts(tokens, flagBelow)) };
  });
  const isWithin = (point: CurvePoint): boolean =>
    Math.max(point.rejectionRate ?? 0, point.flaggedRate ?? 0) <= REJECTION_LIMIT;
  return {
    asFlagged: pointOf(comparisons, (tokens) => tokens),
    curve,
    atLimit: curve.findLast(isWithin) ?? null,
  };
}
