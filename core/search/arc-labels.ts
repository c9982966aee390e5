/** A lattice arc's label is a language-model id, or one of these negative numbers. */
export const UNKNOWN_WORD = -2;
export const UTTERANCE_END = -3;
const FIRST_FILLER = -4;

export interface FillerForm {
  text: string;
  /** The acoustic model's own token for it, in models that have one. */
  token?: string;
  phones?: string[];
}

/** The listed filled pauses; the last form stands for a short unknown stretch. */
export const FILLER_FORMS: readonly FillerForm[] = [
  { text: 'uh', token: '<uh>' },
  { text: 'um', token: '<um>' },
  { text: 'uh', phones: ['AH'] },
  { text: 'um', phones: ['AH', 'M'] },
  { text: 'er', phones: ['ER'] },
  { text: 'uh' },
];

export function fillerLabel(form: number): number {
  return FIRST_FILLER - form;
}

export const SUBWORD_FILLER = fillerLabel(FILLER_FORMS.length - 1);

export function isFillerLabel(label: number): boolean {
  return label <= FIRST_FILLER;
}

export function fillerForm(label: number): FillerForm {
  return FILLER_FORMS[FIRST_FILLER - label];
}
