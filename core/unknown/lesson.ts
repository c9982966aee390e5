import { isVowel, PHONES, phoneId } from '../lexicon/phones.ts';
import type { Pronunciation, RankedPronunciation } from '../lexicon/types.ts';
import { editCost, soundDistance, SWAP_COSTS } from './sound-distance.ts';

/** One occurrence of a word that is being taught. */
export interface Example {
  /** The phones that the recognizer heard there, knowing nothing of the spelling. */
  heard: Pronunciation;
  /** The log-likelihood of its audio under these phones. */
  score(phones: Pronunciation): number;
}

export interface Lesson {
  /** From the dictionary or the spelling, likeliest first. */
  spelled: RankedPronunciation[];
  examples: Example[];
  /** What earlier lessons taught. */
  known?: Pronunciation[];
}

export const L = {
  most: 4,
  acoustic: 0.7,
  edit: 3,
  gain: 2,
  far: 0.55,
  near: 0.75,
  steps: 3,
  keepFirst: 1,
  second: 2,
};
/** Shorter words sound like too many others for a variant taken by ear alone. */
const FEWEST_HEARD_PHONES = 3;
/** Phones that do not fit in a span must not veto a pronunciation that fits the other examples. */
const WORST_SCORE = -200;

export function samePhones(a: Pronunciation, b: Pronunciation): boolean {
  return a.length === b.length && a.every((phone, place) => phone === b[place]);
}

export function distinctPronunciations(variants: Pronunciation[]): Pronunciation[] {
  return variants.filter(
    (phones, place) => variants.findIndex((other) => samePhones(other, phones)) === place,
  );
}

function bestOf<T>(items: T[], value: (item: T) => number): T {
  const values = items.map(value);
  return items[values.indexOf(Math.max(...values))];
}

/** One step away: a phone swapped for a similar one, a phone dropped, or a heard phone put in. */
function neighbours(phones: Pronunciation, heard: Pronunciation): Pronunciation[] {
  const edited = (place: number, removed: number, ...added: string[]): Pronunciation => [
    ...phones.slice(0, place),
    ...added,
    ...phones.slice(place + removed),
  ];
  const isLike = (a: string, b: string): boolean =>
    a !== b && (heard.includes(b) || SWAP_COSTS[phoneId(a) * PHONES.length + phoneId(b)] < L.near);
  return phones
    .flatMap((phone, place) => [
      ...PHONES.filter((other) => isLike(phone, other)).map((other) => edited(place, 1, other)),
      edited(place, 1),
      ...heard.slice(Math.max(0, place - 1), place + 3).map((other) => edited(place + 1, 0, other)),
    ])
    .filter((variant) => variant.length >= FEWEST_HEARD_PHONES && variant.some(isVowel));
}

/** Moves a pronunciation towards the audio for as long as each change is worth its cost. */
function fitToAudio(start: Pronunciation, example: Example): Pronunciation {
  const startIds = start.map(phoneId);
  const worth = (phones: Pronunciation): number =>
    example.score(phones) - L.edit * editCost(startIds, phones.map(phoneId));
  let best = start;
  for (let step = 0; step < L.steps; step++) {
    const next = bestOf([best, ...neighbours(best, example.heard)], worth);
    if (next === best) break;
    best = next;
  }
  return best;
}

/**
 * The pronunciations to recognize a taught word by, best first: the reading of its spelling that
 * the audio bears out, and a variant by ear for each example that those fit badly.
 */
export function choosePronunciations({ spelled, examples, known = [] }: Lesson): Pronunciation[] {
  const fit = (phones: Pronunciation): number =>
    examples.reduce((sum, example) => sum + Math.max(WORST_SCORE, example.score(phones)), 0);
  if (spelled.length === 0) {
    const heard = examples.map((example) => example.heard).filter((phones) => phones.length > 0);
    return distinctPronunciations([...known, ...heard]).slice(0, L.most);
  }

  const checked = spelled
    .map(({ phones, logProb }) => ({ phones, score: logProb + L.acoustic * fit(phones) }))
    .sort((a, b) => b.score - a.score);
  const close = checked.filter(({ score }) => score > checked[0].score - L.second).slice(0, 2);
  let chosen = distinctPronunciations([...known, ...close.map(({ phones }) => phones)]);
  for (const example of examples) {
    const nearest = bestOf(chosen, example.score);
    const fitted = fitToAudio(nearest, example);
    const isHeardPlausible =
      example.heard.length >= FEWEST_HEARD_PHONES && soundDistance(example.heard, nearest) < L.far;
    if (isHeardPlausible && example.score(fitted) > example.score(nearest) + L.gain)
      chosen = [...chosen, fitted];
  }
  if (L.keepFirst) chosen.push(spelled[0].phones);
  return distinctPronunciations(chosen).slice(0, L.most + Math.min(known.length, 2));
}
