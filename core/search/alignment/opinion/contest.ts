import type { Pronunciation } from '../../../lexicon/types.ts';
import { keysOf, roundTime } from '../../../transcript/tokens.ts';
import type { Rival } from '../../../transcript/types.ts';
import { isFiller, splitWords, wordKey } from '../../../transcript/words.ts';
import { type DraftHearing, isSamePlace, phonesOf } from './hearing.ts';
import type { SoundAlikes } from './sound-alikes.ts';

const SOUND_WEIGHT = 0.7;
const LANGUAGE_WEIGHT = 0.7;
const MOST_RIVALS = 5;
/** Only the readings that suit the context best are listened to. */
const MOST_HEARD = 14;

/** How a draft's word fares against other readings of its sound, among the draft's own words. */
export interface Contest {
  /** The log-odds of the word against all other words, and against no word at all. */
  overOthers: number;
  overNothing: number;
  /** The first of these by the language model alone. */
  overOthersInContext: number;
  rivals: Rival[];
}

interface Reading {
  keys: string[];
  language: number;
  score: number;
}

export function holdContest(hearing: DraftHearing, alikes: SoundAlikes, index: number): Contest {
  const word = hearing.words[index];
  const { before, after } = hearing.contextOf(index, index);
  const languageOf = (keys: string[]): number =>
    hearing.languageScore([...before, ...hearing.idsOf(keys), ...after]);
  const weigh = (keys: string[], variants: Pronunciation[]): Reading => {
    const language = languageOf(keys);
    const sound = word.isHeard ? hearing.soundScore(word, variants) : 0;
    return { keys, language, score: SOUND_WEIGHT * sound + LANGUAGE_WEIGHT * language };
  };
  const own = weigh(word.keys, [phonesOf([word])]);
  const others = otherReadings(hearing, alikes, index, languageOf)
    .map((keys) => weigh(keys, pronunciationsOf(keys, hearing)))
    .sort((a, b) => b.score - a.score);
  const total = logSum([own, ...others].map(({ score }) => score));
  return {
    overOthers: own.score - logSum(others.map(({ score }) => score)),
    overNothing: own.score - weigh([], [[]]).score,
    overOthersInContext: own.language - logSum(others.map(({ language }) => language)),
    rivals: others.slice(0, MOST_RIVALS).map(({ keys, score }) => ({
      text: keys.map((key) => hearing.lexicon.displayForm(key)).join(' '),
      start: word.start,
      end: word.end,
      probability: roundTime(Math.exp(score - total)),
    })),
  };
}

/** What the recognizer heard here, its runners-up, and common words that sound alike. */
function otherReadings(
  hearing: DraftHearing,
  alikes: SoundAlikes,
  index: number,
  languageOf: (keys: string[]) => number,
): string[][] {
  const word = hearing.words[index];
  if (!word.isHeard) return [];
  const tokens = hearing.recognizedAt(word).filter(({ kind }) => kind === 'word');
  const runnersUp = tokens.flatMap(({ rivals = [] }) =>
    rivals.filter((rival) => isSamePlace(rival, word)),
  );
  const recognized = [
    keysOf(tokens),
    ...[...tokens, ...runnersUp].map(({ text }) => splitWords(text).map(wordKey)),
  ];
  const fitting = alikes
    .of(phonesOf([word]))
    .map((key) => ({ keys: [key], language: languageOf([key]) }))
    .sort((a, b) => b.language - a.language)
    .slice(0, MOST_HEARD);
  const readings = new Map(
    [...recognized, ...fitting.map(({ keys }) => keys)].map((keys) => {
      const spoken = keys.filter((key) => !isFiller(key));
      return [spoken.join(' '), spoken];
    }),
  );
  for (const same of ['', word.keys.join(' '), wordKey(word.text)]) readings.delete(same);
  return [...readings.values()];
}

function pronunciationsOf(keys: string[], hearing: DraftHearing): Pronunciation[] {
  const variants = keys.map((key) => hearing.pronunciationsOf(key));
  return keys.length === 1 && variants[0].length > 0
    ? variants[0]
    : [variants.flatMap(([first = []]) => first)];
}

function logSum(values: number[]): number {
  const most = Math.max(...values);
  if (most === -Infinity) return most;
  return most + Math.log(values.reduce((sum, value) => sum + Math.exp(value - most), 0));
}
