import type {
  FillerModelName,
  MethodChoices,
  RejectionMethod,
  UnknownModelName,
} from '../../core/search/choices.ts';

interface Choice {
  label: string;
  hint: string;
}

const UNKNOWN: Record<UnknownModelName, Choice> = {
  combined: { label: 'Combined', hint: 'Likely runs of sounds, checked against word lists.' },
  graphone: { label: 'Graphones', hint: 'Sounds paired with the letters that spell them.' },
  subword: { label: 'Subword units', hint: 'Runs of sounds that are common in English words.' },
  phone: { label: 'Phone n-gram', hint: 'Sounds in the order that dictionary words have them.' },
  phonotactic: { label: 'Phonotactic', hint: 'Any syllables that English allows.' },
  'phone-loop': { label: 'Phone loop', hint: 'Any sounds in any order.' },
  off: { label: 'Off', hint: 'Everything is heard as known words.' },
};

const FILLER: Record<FillerModelName, Choice> = {
  listed: { label: 'Listed fillers', hint: 'Finds “um”, “uh” and their like.' },
  subword: { label: 'Short unknown stretches', hint: 'Takes short unknown sounds as fillers.' },
  both: { label: 'Both', hint: 'Listed fillers, and short unknown sounds.' },
  off: { label: 'Off', hint: 'Filled pauses are not looked for.' },
};

const REJECTION: Record<RejectionMethod, Choice> = {
  combined: { label: 'Combined', hint: 'Weighs all the measures together.' },
  posterior: { label: 'Word posterior', hint: 'A word’s share of all likely readings.' },
  density: { label: 'Hypothesis density', hint: 'How many other words compete at that time.' },
  garbage: { label: 'Garbage model', hint: 'How well a word fits, against free sounds.' },
};

export const METHODS: {
  name: Exclude<keyof MethodChoices, 'repeats'>;
  label: string;
  choices: Record<string, Choice>;
}[] = [
  { name: 'unknownModel', label: 'Unknown-word model', choices: UNKNOWN },
  { name: 'fillerModel', label: 'Filler model', choices: FILLER },
  { name: 'rejection', label: 'Rejection method', choices: REJECTION },
];
