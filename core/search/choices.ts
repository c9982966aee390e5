/** `combined` is a long phone n-gram whose finds are verified against word lists and known words. */
export const UNKNOWN_MODELS = [
  'combined',
  'phone-loop',
  'phonotactic',
  'phone',
  'subword',
  'graphone',
  'off',
] as const;
export type UnknownModelName = (typeof UNKNOWN_MODELS)[number];

/** Listed fillers, short unknown stretches, both, or none. */
export const FILLER_MODELS = ['listed', 'subword', 'both', 'off'] as const;
export type FillerModelName = (typeof FILLER_MODELS)[number];

/** What a token's confidence is made from. */
export const REJECTION_METHODS = ['combined', 'posterior', 'density', 'garbage'] as const;
export type RejectionMethod = (typeof REJECTION_METHODS)[number];

/** The methods that a person can choose between. */
export interface MethodChoices {
  unknownModel: UnknownModelName;
  fillerModel: FillerModelName;
  rejection: RejectionMethod;
}

export const DEFAULT_CHOICES: MethodChoices = {
  unknownModel: 'combined',
  fillerModel: 'listed',
  rejection: 'combined',
};
