import type { Pronunciation } from './types.ts';

export type Inflection = 'plural' | 'possessive' | 'past' | 'progressive';

export const INFLECTIONS: readonly Inflection[] = ['plural', 'possessive', 'past', 'progressive'];

export interface Stem {
  stem: string;
  inflection: Inflection;
}

export interface SoundStem {
  stem: Pronunciation;
  inflection: Inflection;
}

const SIBILANTS = new Set(['S', 'Z', 'SH', 'ZH', 'CH', 'JH']);
const VOICELESS = new Set(['P', 'T', 'K', 'F', 'TH', 'S', 'SH', 'CH']);
const SHORTEST_STEM = 3;
/** One syllable with one vowel letter and one last consonant: "stop", "stopped". */
const DOUBLES_LAST_LETTER = /^(qu|[^aeiou])*[aeiou][bdgklmnprtvz]$/i;

function endingSounds(last: string, inflection: Inflection): Pronunciation {
  if (inflection === 'progressive') return ['IH', 'NG'];
  if (inflection === 'past') {
    if (last === 'T' || last === 'D') return ['IH', 'D'];
    return [VOICELESS.has(last) ? 'T' : 'D'];
  }
  if (SIBILANTS.has(last)) return ['IH', 'Z'];
  return [VOICELESS.has(last) ? 'S' : 'Z'];
}

export function inflectPhones(stem: Pronunciation, inflection: Inflection): Pronunciation {
  return [...stem, ...endingSounds(stem[stem.length - 1], inflection)];
}

/** The regular spelling. A capital marks a name, which keeps its "y": "the Kennedys". */
export function inflectSpelling(stem: string, inflection: Inflection): string {
  const changesY = /^\P{Lu}.*[^aeiou]y$/u.test(stem);
  const doubled = DOUBLES_LAST_LETTER.test(stem) ? stem + stem.slice(-1) : stem;
  switch (inflection) {
    case 'possessive':
      return `${stem}'s`;
    case 'plural':
      if (changesY) return `${stem.slice(0, -1)}ies`;
      return /([sxz]|[cs]h)$/.test(stem) ? `${stem}es` : `${stem}s`;
    case 'past':
      if (changesY) return `${stem.slice(0, -1)}ied`;
      return stem.endsWith('e') ? `${stem}d` : `${doubled}ed`;
    case 'progressive':
      if (stem.endsWith('ie')) return `${stem.slice(0, -2)}ying`;
      return /[^eoy]e$/.test(stem) ? `${stem.slice(0, -1)}ing` : `${doubled}ing`;
  }
}

const STEM_RULES: [ending: RegExp, replacement: string, inflection: Inflection][] = [
  [/'s$/, '', 'possessive'],
  [/(?<![s'])s$/, '', 'plural'],
  [/ies$/, 'y', 'plural'],
  [/(?<=[sxzo]|[cs]h)es$/, '', 'plural'],
  [/ied$/, 'y', 'past'],
  [/(ed|'d)$/, 'e', 'past'],
  [/(ed|'d)$/, '', 'past'],
  [/(.)\1ed$/, '$1', 'past'],
  [/ing$/, 'e', 'progressive'],
  [/ing$/, '', 'progressive'],
  [/(.)\1ing$/, '$1', 'progressive'],
  [/ying$/, 'ie', 'progressive'],
];

/** Every stem that the word could be a regular form of; the caller knows which of them exist. */
export function spellingStems(word: string): Stem[] {
  return STEM_RULES.filter(([ending]) => ending.test(word))
    .map(([ending, replacement, inflection]) => ({
      stem: word.replace(ending, replacement),
      inflection,
    }))
    .filter(({ stem, inflection }) => stem.length >= SHORTEST_STEM || inflection === 'possessive');
}

/** The same by sound. The weak vowel of an ending may be heard as IH or AH. */
export function soundStems(phones: Pronunciation): SoundStem[] {
  const stems: SoundStem[] = [];
  for (const length of [1, 2]) {
    const stem = phones.slice(0, -length);
    if (stem.length < 2) continue;
    const ending = phones.slice(-length).join(' ').replace('AH', 'IH');
    for (const inflection of INFLECTIONS) {
      const expected = endingSounds(stem[stem.length - 1], inflection).join(' ');
      if (ending === expected) stems.push({ stem, inflection });
    }
  }
  return stems;
}
