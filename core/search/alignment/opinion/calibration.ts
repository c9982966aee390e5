import { readFileSync } from 'node:fs';
import { resourcePath } from '../../../paths.ts';
import type { DraftEvidence } from './evidence.ts';

/** A logistic regression from the evidence to the probability that a draft's word is right. */
export interface DraftCalibration {
  bias: number;
  weights: DraftEvidence;
}

export function calibrationPath(): string {
  return resourcePath('models', 'english', 'drafts', 'confidence.json');
}

export function builtCalibration(): DraftCalibration {
  return JSON.parse(readFileSync(calibrationPath(), 'utf8')) as DraftCalibration;
}

export function confidenceOf(evidence: DraftEvidence, { bias, weights }: DraftCalibration): number {
  const names = Object.keys(weights) as (keyof DraftEvidence)[];
  const logOdds = names.reduce((sum, name) => sum + weights[name] * evidence[name], bias);
  return 1 / (1 + Math.exp(-logOdds));
}
