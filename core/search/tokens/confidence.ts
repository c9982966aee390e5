import { readBuilt } from '../../unknown/models/built-models.ts';
import type { RejectionMethod } from '../choices.ts';
import type { Evidence } from './evidence.ts';

/** A logistic regression over some of the evidence. */
export interface Calibration {
  bias: number;
  weights: Partial<Evidence>;
}

/** One for known words under each rejection method, one for unknown words and one for fillers. */
export type Calibrations = Record<RejectionMethod | 'unknown' | 'filler', Calibration>;

export const CALIBRATIONS_FILE = 'confidence.json';

let built: Calibrations | undefined;

export function builtCalibrations(): Calibrations {
  built ??= JSON.parse(readBuilt(CALIBRATIONS_FILE).toString()) as Calibrations;
  return built;
}

export function probabilityOf(evidence: Evidence, { bias, weights }: Calibration): number {
  let logit = bias;
  for (const [name, weight] of Object.entries(weights)) {
    logit += weight * evidence[name as keyof Evidence];
  }
  return 1 / (1 + Math.exp(-logit));
}
