import { pronounce } from '../lexicon/pronounce.ts';
import type { Lexicon } from '../lexicon/types.ts';
import type { Token } from '../transcript/types.ts';
import { editDistance } from './align.ts';
import { isNewWord, type Comparison, type JudgedToken } from './comparison.ts';
import { scoredWords } from './normalize.ts';
import { count, detection, share, sum, type Detection, type Share } from './shares.ts';

export interface OperatingPoint {
  /** Of the reference's unknown words. */
  detectionRate: number;
  /** Of all the reference's words. */
  falseAlarmRate: number;
}

export interface PhoneAccuracy {
  words: number;
  accuracy: Share;
}

export interface UnknownWordScores {
  byPosition: Detection;
  bySentence: Detection;
  detectionAccuracy: Share;
  detectionRate: Share;
  falseAlarmRate: Share;
  /** From this one run, so a lower bound if its false alarms stay under 6%. */
  figureOfMerit: Share;
  /** Of the detected words, against the dictionary's pronunciations. */
  phones: PhoneAccuracy;
  /** The same with the words that no dictionary has, against letter-to-sound's best guess. */
  phonesWithGuesses: PhoneAccuracy;
  spelling: { first: Share; firstFive: Share; firstFiveOfAllUnknown: Share };
}

interface Hit {
  token: Token;
  word: string;
}

const MERIT_RANGE = { from: 0.01, to: 0.06, steps: 100 };
const SHOWN_SPELLINGS = 5;
const MOST_VARIANTS = 8;

/** Suhm's figure of merit: the mean detection rate over false-alarm rates from 1% to 6%. */
export function figureOfMerit(points: readonly OperatingPoint[]): number {
  const curve = [{ detectionRate: 0, falseAlarmRate: 0 }, ...points].sort(
    (a, b) => a.falseAlarmRate - b.falseAlarmRate || a.detectionRate - b.detectionRate,
  );
  const detectionAt = (rate: number): number => {
    const next = curve.findIndex((point) => point.falseAlarmRate > rate);
    if (next < 0) return curve[curve.length - 1].detectionRate;
    const [low, high] = [curve[next - 1], curve[next]];
    const part = (rate - low.falseAlarmRate) / (high.falseAlarmRate - low.falseAlarmRate);
    return low.detectionRate + part * (high.detectionRate - low.detectionRate);
  };
  const { from, to, steps } = MERIT_RANGE;
  const rates = Array.from({ length: steps }, (_, at) => from + ((at + 0.5) * (to - from)) / steps);
  return sum(rates, detectionAt) / steps;
}

/** The points reached by dropping the least confident reports one by one. */
function operatingPoints(reports: JudgedToken[], actual: number, words: number): OperatingPoint[] {
  const ranked = [...reports].sort((a, b) => b.token.confidence - a.token.confidence);
  let correct = 0;
  return ranked.flatMap(({ right, token }, rank) => {
    if (right) correct++;
    if (ranked[rank + 1]?.token.confidence === token.confidence) return [];
    return { detectionRate: correct / actual, falseAlarmRate: (rank + 1 - correct) / words };
  });
}

function phoneAccuracies(hits: Hit[]): Pick<UnknownWordScores, 'phones' | 'phonesWithGuesses'> {
  const scored = hits.flatMap(({ token, word }) => {
    const variants = pronounce(word, MOST_VARIANTS);
    const listed = variants[0]?.source === 'dictionary';
    return (listed ? variants : variants.slice(0, 1))
      .map(({ phones }) => ({ listed, phones, errors: editDistance(phones, token.phones ?? []) }))
      .sort((a, b) => a.errors - b.errors)
      .slice(0, 1);
  });
  const accuracyOf = (words: typeof scored): PhoneAccuracy => {
    const phones = sum(words, (word) => word.phones.length);
    const errors = sum(words, (word) => word.errors);
    return { words: words.length, accuracy: share(phones - errors, phones) };
  };
  return {
    phones: accuracyOf(scored.filter((word) => word.listed)),
    phonesWithGuesses: accuracyOf(scored),
  };
}

function spelledWithin({ token, word }: Hit, rank: number): boolean {
  const spellings = [token.text, ...(token.alternatives ?? [])].slice(0, rank);
  return spellings.some((spelling) => scoredWords(spelling).join(' ') === word);
}

export function scoreUnknownWords(comparisons: Comparison[], lexicon: Lexicon): UnknownWordScores {
  const isNew = (word: string): boolean => isNewWord(word, lexicon);
  const isReport = ({ token }: JudgedToken): boolean => token.kind === 'unknown';
  const words = sum(comparisons, ({ reference }) => reference.length);
  const actual = sum(comparisons, ({ reference }) => count(reference, isNew));
  const reports = comparisons.flatMap(({ tokens }) => tokens.filter(isReport));
  const hits = reports
    .filter(({ right }) => right)
    .map(({ token, reference }) => ({ token, word: reference.find(isNew)! }));
  const falseAlarms = reports.length - hits.length;
  const withNewWords = comparisons.filter(({ reference }) => reference.some(isNew));
  const hasReport = ({ tokens }: Comparison): boolean => tokens.some(isReport);
  const spelled = (rank: number): number => count(hits, (hit) => spelledWithin(hit, rank));

  return {
    byPosition: detection({ actual, reported: reports.length, correct: hits.length }),
    bySentence: detection({
      actual: withNewWords.length,
      reported: count(comparisons, hasReport),
      correct: count(withNewWords, hasReport),
    }),
    detectionAccuracy: share(hits.length - falseAlarms, actual),
    detectionRate: share(hits.length, actual),
    falseAlarmRate: share(falseAlarms, words),
    figureOfMerit: actual === 0 ? null : figureOfMerit(operatingPoints(reports, actual, words)),
    ...phoneAccuracies(hits),
    spelling: {
      first: share(spelled(1), hits.length),
      firstFive: share(spelled(SHOWN_SPELLINGS), hits.length),
      firstFiveOfAllUnknown: share(spelled(SHOWN_SPELLINGS), actual),
    },
  };
}
