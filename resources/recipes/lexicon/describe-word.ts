import type { WordClass } from '../../../core/transcript/types.ts';
import type { WrittenForms } from './word-lists.ts';

export interface WordEvidence {
  levels: WrittenForms;
  counts: WrittenForms;
  nameClasses: Map<string, WordClass>;
}

const UNLISTED_LEVEL = 100;
/** A small-letter word at this level or above is obscure beside a name spelled alike. */
const OBSCURE_LEVEL = 55;
const EVERYDAY_LEVEL = 20;
/** The lists have these as names or abbreviations, which in speech they seldom are. */
const NOT_NAMES = new Set('alot co com de di du im je le lol os por que si te'.split(' '));
const CLEAR_SHARE = 0.9;
const CLEAR_COUNT = 4;
const RARE_LOG_PROB = -16.5;
const NATS_PER_LEVEL = 0.065;
const SHARE_OF_ONE_USE = 3e-8;

function capitalized(word: string): string {
  return word.replace(/^(o'|d'|mc)?./, (start) =>
    start.replace(/^.|.$/g, (letter) => letter.toUpperCase()),
  );
}

/** The form that nearly all of the texts use, if there is one. */
function usualForm(word: string, counts: WrittenForms): string | undefined {
  const forms = [...(counts.get(word) ?? [])];
  const total = forms.reduce((sum, [, count]) => sum + count, 0);
  return forms.find(([, count]) => count >= Math.max(CLEAR_COUNT, CLEAR_SHARE * total))?.[0];
}

/** Capitals only for words that are hardly ever anything but names. */
export function displayOf(word: string, evidence: WordEvidence): string {
  if (/^i('[a-z]+)?$/.test(word)) return capitalized(word);
  if (word.length === 1 || NOT_NAMES.has(word)) return word;
  if (word.endsWith("'s")) return `${displayOf(word.slice(0, -2), evidence)}'s`;
  const levels = evidence.levels.get(word) ?? new Map<string, number>();
  const smallLevel = levels.get(word) ?? UNLISTED_LEVEL;
  if (smallLevel <= EVERYDAY_LEVEL) return word;

  const [name, nameLevel] = [...levels]
    .filter(([form]) => form !== word)
    .sort((a, b) => a[1] - b[1])[0] ?? [undefined, UNLISTED_LEVEL];
  const usual = usualForm(word, evidence.counts);
  if (usual && (nameLevel < OBSCURE_LEVEL || smallLevel >= OBSCURE_LEVEL)) return usual;
  if (name) return smallLevel >= OBSCURE_LEVEL && nameLevel <= smallLevel ? name : word;
  // What a dictionary of pronunciations has and no word list has is nearly always a surname.
  const isSurname = smallLevel === UNLISTED_LEVEL && /^([od]')?[a-z]{3,}$/.test(word);
  return isSurname ? capitalized(word) : word;
}

export function classOf(display: string, evidence: WordEvidence): WordClass {
  const word = display.toLowerCase();
  if (!/^\p{Lu}.*\p{Ll}/u.test(display) || word.startsWith("i'")) return 'other';
  const stem = word.replace(/'s$/, '');
  const { nameClasses } = evidence;
  return nameClasses.get(stem) ?? nameClasses.get(stem.replace(/s$/, '')) ?? 'person';
}

export function levelOf(word: string, levels: WrittenForms): number {
  return Math.min(UNLISTED_LEVEL, ...(levels.get(word)?.values() ?? []));
}

/** A rough log probability for a word that the language model lacks. */
export function rareLogProb(word: string, inDictionary: boolean, evidence: WordEvidence): number {
  const level = Math.min(85, Math.max(30, levelOf(word, evidence.levels)));
  const uses = [...(evidence.counts.get(word)?.values() ?? [])].reduce((sum, n) => sum + n, 0);
  const fromLists = RARE_LOG_PROB - NATS_PER_LEVEL * (level - 30) + (inDictionary ? 1 : 0);
  return Math.log(Math.exp(fromLists) + Math.min(uses, 5) * SHARE_OF_ONE_USE);
}
