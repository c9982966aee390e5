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

/** Stammered repeats: only those that a network wrote, or all that the phones show. */
export const REPEAT_SOURCES = ['written', 'heard'] as const;
export type RepeatSource = (typeof REPEAT_SOURCES)[number];

/** What a token's confidence is made from. */
export const REJECTION_METHODS = ['combined', 'posterior', 'density', 'garbage'] as const;
export type RejectionMethod = (typeof REJECTION_METHODS)[number];

/** The methods that a person can choose between. */
export interface MethodChoices {
  unknownModel: UnknownModelName;
  fillerModel: FillerModelName;
  rejection: RejectionMethod;
  repeats?: RepeatSource;
}

export const DEFAULT_CHOICES: Required<MethodChoices> = {
  unknownModel: 'combined',
  fillerModel: 'listed',
  rejection: 'combined',
  repeats: 'written',
};

/** Only the methods, out of flags, options or settings. */
export function methodsIn(chosen: Partial<MethodChoices>): Partial<MethodChoices> {
  const { unknownModel, fillerModel, rejection, repeats } = chosen;
  return { unknownModel, fillerModel, rejection, repeats };
}
