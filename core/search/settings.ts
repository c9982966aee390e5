import type { TokenInventory } from '../ctc/emissions.ts';
import { DEFAULT_CHOICES, type MethodChoices, type UnknownModelName } from './choices.ts';

/** Scores, costs and beams are in nats. */
export interface SearchSettings extends Required<MethodChoices> {
  languageWeight: number;
  /** Added for each word, against the language model's liking for few words. */
  wordBonus: number;
  /** How much of a phone model's own liking for common runs of phones is taken back. */
  priorWeight: number;
  /** Taken off every blank, since CTC drops sounds more readily than it invents them. */
  blankCost: number;
  /** A phone may stand in for its word-final twin, or the twin for it, at this cost. */
  boundaryCost: number;
  /** The share of a word's unigram cost that is charged before the word ends. */
  lookAhead: number;
  /** Units further than this below a frame's best are not tried. */
  unitBeam: number;
  beam: number;
  mostHypotheses: number;
  /** Word ends further than this below a frame's best word end are dropped. */
  wordBeam: number;
  /** How many word histories may go on from one frame. */
  mostHistories: number;
  /** The weight of the unknown-word model's own probabilities. */
  unknownWeight: number;
  /** Paid on entering an unknown word, on top of the language model's price for one. */
  unknownCost: number;
  unknownUnitCost: number;
  /** The weight of the distribution of new words' lengths. */
  unknownLengthWeight: number;
  unknownBeam: number;
  mostUnknownHypotheses: number;
  /** The verifier keeps an unknown word whose log odds of being new reach this. */
  leastUnknownLogOdds: number;
  /** For a filler token of the acoustic model. */
  fillerTokenCost: number;
  /** For a listed filler spelled in ordinary phones or letters. */
  fillerCost: number;
  /** For a short unknown stretch taken as a filler. */
  subwordFillerCost: number;
  /** The most that a held vowel adds to a filler's score. */
  heldVowelBonus: number;
  /** Scores are multiplied by this before they are summed into posteriors. */
  posteriorScale: number;
  /** Words count towards the density if a path through them is this close to the best. */
  heuristicBeam: number;
}

const DEFAULTS: SearchSettings = {
  ...DEFAULT_CHOICES,
  languageWeight: 1.1,
  wordBonus: -0.1,
  priorWeight: 0.25,
  blankCost: 1.45,
  boundaryCost: 5,
  lookAhead: 1,
  unitBeam: 9,
  beam: 12,
  mostHypotheses: 300,
  wordBeam: 9,
  mostHistories: 10,
  unknownWeight: 0.8,
  unknownCost: 0.5,
  unknownUnitCost: 0,
  unknownLengthWeight: 0.2,
  unknownBeam: 9,
  mostUnknownHypotheses: 24,
  leastUnknownLogOdds: -0.9,
  fillerTokenCost: -0.75,
  fillerCost: 10,
  subwordFillerCost: 12,
  heldVowelBonus: 1,
  posteriorScale: 0.8,
  heuristicBeam: 8,
};

/** Each model of an unknown word spreads its probability differently, so each has its own costs. */
const UNKNOWN_COSTS: Partial<Record<UnknownModelName, Partial<SearchSettings>>> = {
  combined: { unknownWeight: 1, unknownCost: -3, unknownLengthWeight: 0 },
  'phone-loop': { unknownUnitCost: 2, unknownCost: 1 },
  phonotactic: { unknownUnitCost: 2, unknownCost: 1.5 },
  subword: { unknownCost: 1 },
};

/** A letter or word-piece model knows some English itself, and spells unknown words in letters. */
const LETTERED: Partial<SearchSettings> = {
  languageWeight: 0.55,
  wordBonus: 1.5,
  blankCost: 1,
  unknownWeight: 0.5,
  unknownCost: 1,
  unknownUnitCost: 0,
  fillerCost: 5,
  // A taught word that the model spells otherwise leads by far until its letters part from the
  // model's. Were all its rivals pruned by then, the search would never get out of it.
  beam: 40,
  unknownBeam: 40,
};

/** With no list beside them, short stretches must be cheap enough to find the common fillers too. */
const SUBWORD_FILLERS_ALONE: Partial<SearchSettings> = { subwordFillerCost: 6 };

export function completeSettings(
  chosen: Partial<SearchSettings> | undefined,
  inventory: TokenInventory,
): SearchSettings {
  const given = Object.entries(chosen ?? {}).filter(([, value]) => value !== undefined);
  const costs =
    inventory.unit === 'phone'
      ? UNKNOWN_COSTS[chosen?.unknownModel ?? DEFAULTS.unknownModel]
      : LETTERED;
  const fillerCosts = chosen?.fillerModel === 'subword' ? SUBWORD_FILLERS_ALONE : {};
  return { ...DEFAULTS, ...costs, ...fillerCosts, ...Object.fromEntries(given) };
}
