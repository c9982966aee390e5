import { diffArrays } from 'diff';
import { probabilityOf } from '../../search/tokens/confidence.ts';
import { capitalize, keepPunctuation, startsWithCapital } from '../../transcript/capitals.ts';
import { regionsOf } from '../../transcript/regions.ts';
import { endsSentence, roundTime, spanOf, textOf } from '../../transcript/tokens.ts';
import type { Rival, Token } from '../../transcript/types.ts';
import { isFiller, splitWords, wordKey } from '../../transcript/words.ts';
import { confusableWordsOf } from '../../unknown/confusable-words.ts';
import { type AlignedDraft, type DraftedWord, phonesOf } from '../aligned-draft.ts';
import type { NetworkDraft, NetworkWord } from '../network-draft.ts';
import { rescoreWord, type RescoredWord } from '../rescoring.ts';

export interface WordRivals extends RescoredWord {
  /** How much of the network's other hypotheses, by probability, reads otherwise here. */
  dissent: number;
}

/** Another reading of words `first` to `last`. */
interface Offer {
  first: number;
  last: number;
  text: string;
  weight: number;
}

const MOST_RIVALS = 6;
const MOST_REPLACED = 4;
/** A word that both readers have, the network with this probability, is not worth a closer look. */
const SURE = 0.9;
/** In nats by which a runner-up fits the sound worse than the word. */
const RUNNER_UP_FIT = { halvedAt: 6, scale: 2 };
/** How much each source of rivals counts, beside its own probability. */
const WEIGHTS = { hypothesis: 1, runnerUp: 1, searched: 0.3, rescored: 0.5, deleted: 0.5 };

/** Both readers' other readings, each under the first word that it replaces. */
export function rivalsOf(
  draft: AlignedDraft,
  words: readonly NetworkWord[],
  written: NetworkDraft,
): WordRivals[] {
  const confusable = confusableWordsOf(draft.lexicon, draft.languageModel);
  const rescored = words.map(({ text, probability }, index) => {
    const isAgreed = draft
      .recognizedAt(draft.words[index])
      .some((token) => wordKey(token.text) === wordKey(text));
    return rescoreWord(draft, isAgreed && probability >= SURE ? undefined : confusable, index);
  });
  const others = fromHypotheses(words, written);
  const offers = [
    ...others,
    ...fromSearch(draft),
    ...words.flatMap((word, index) =>
      fromWord(draft, draft.words[index], word, rescored[index]).map((offer) => ({
        ...offer,
        first: index,
        last: index,
      })),
    ),
  ];
  return rescored.map((own, index) => ({
    ...own,
    rivals: pooled(
      draft,
      offers.filter(({ first }) => first === index),
    ),
    dissent: Math.min(
      1,
      others.reduce(
        (sum, one) => sum + (one.first <= index && index <= one.last ? one.weight : 0),
        0,
      ),
    ),
  }));
}

function fromWord(
  draft: AlignedDraft,
  word: DraftedWord,
  { rivals: runnersUp = [] }: NetworkWord,
  { rivals, overNothing }: RescoredWord,
): Pick<Offer, 'text' | 'weight'>[] {
  // A runner-up may be only the first piece of a word, which the phones give away.
  let own: number | undefined;
  const fitOf = (text: string): number => {
    if (!word.isHeard) return 1;
    own ??= draft.soundScore(word, [phonesOf([word])]);
    const other = draft.soundScore(word, draft.pronunciationsOf(wordKey(text)));
    return probabilityOf((other - own + RUNNER_UP_FIT.halvedAt) / RUNNER_UP_FIT.scale);
  };
  return [
    ...runnersUp
      .filter(({ text }) => draft.lexicon.has(wordKey(text)) && !isFiller(text))
      .map(({ text, probability }) => ({
        text,
        weight: WEIGHTS.runnerUp * probability * fitOf(text),
      })),
    ...rivals.map(({ text, probability }) => ({ text, weight: WEIGHTS.rescored * probability })),
    ...(overNothing < 0
      ? [{ text: '', weight: WEIGHTS.deleted / (1 + Math.exp(overNothing)) }]
      : []),
  ];
}

function fromHypotheses(words: readonly NetworkWord[], { hypotheses }: NetworkDraft): Offer[] {
  const own = words.flatMap(({ text }, index) => (isFiller(text) ? [] : [{ text, index }]));
  const odds = hypotheses.map(({ score }) => Math.exp(Math.min(0, score - hypotheses[0].score)));
  const total = odds.reduce((sum, one) => sum + one, 0);
  return hypotheses.slice(1).flatMap((other, rank) => {
    const theirs = other.words.map(({ text }) => text).filter((text) => !isFiller(text));
    const weight = (WEIGHTS.hypothesis * odds[rank + 1]) / total;
    return differences(
      own.map(({ text }) => wordKey(text)),
      theirs.map(wordKey),
    ).flatMap((range) => {
      // An insertion replaces nothing, so it takes the word before it along.
      const reach = range.from === range.to ? 1 : 0;
      if (range.from - reach < 0) return [];
      const text = theirs.slice(range.otherFrom - reach, range.otherTo).join(' ');
      return { first: own[range.from - reach].index, last: own[range.to - 1].index, text, weight };
    });
  });
}

function differences(
  own: string[],
  other: string[],
): Record<'from' | 'to' | 'otherFrom' | 'otherTo', number>[] {
  const ranges = [{ from: 0, to: 0, otherFrom: 0, otherTo: 0 }];
  for (const { added, removed, count } of diffArrays(own, other)) {
    const open = ranges[ranges.length - 1];
    if (added) open.otherTo += count;
    else if (removed) open.to += count;
    else {
      const [at, otherAt] = [open.to + count, open.otherTo + count];
      ranges.push({ from: at, to: at, otherFrom: otherAt, otherTo: otherAt });
    }
  }
  return ranges.filter((range) => range.to > range.from || range.otherTo > range.otherFrom);
}

/** Where the search has other words than the draft, or words where the draft has none. */
function fromSearch({ words, recognized }: AlignedDraft): Offer[] {
  const own = words.map(({ text, start, end }): Token => ({
    kind: 'word',
    text,
    start,
    end,
    confidence: 1,
  }));
  const spoken = recognized.filter(({ kind }) => kind !== 'filler');
  let passed = 0;
  return regionsOf(own, spoken).flatMap(({ old, fresh }): Offer[] => {
    const first = passed;
    passed += old.length;
    if (fresh.length === 0 || fresh.some(({ kind }) => kind !== 'word')) return [];
    const weight = WEIGHTS.searched * Math.min(...fresh.map(({ confidence }) => confidence));
    if (old.length > 0) return [{ first, last: passed - 1, text: textOf(fresh), weight }];
    return [
      {
        first: first - 1,
        last: first - 1,
        text: `${words[first - 1]?.text} ${textOf(fresh)}`,
        weight,
      },
      { first, last: first, text: `${textOf(fresh)} ${words[first]?.text}`, weight },
    ];
  });
}

/** Equal readings add up, and each is written with the capital and marks of what it replaces. */
function pooled({ words }: AlignedDraft, offers: Offer[]): Rival[] {
  const keyOf = (text: string): string => splitWords(text).map(wordKey).join(' ');
  const rivals = new Map<string, Rival>();
  for (const { first, last, text, weight } of offers) {
    const replaced = words.slice(first, last + 1);
    const old = replaced.map((word) => word.text).join(' ');
    if (replaced.length > MOST_REPLACED || keyOf(text) === keyOf(old) || isFiller(old)) continue;
    const opens = startsWithCapital(old) && endsSentence(words[first - 1]?.text ?? '.');
    const rival = rivals.get(`${last} ${keyOf(text)}`) ?? {
      ...spanOf(replaced),
      text: keepPunctuation(opens ? capitalize(text) : text, old),
      probability: 0,
    };
    rival.probability += weight;
    rivals.set(`${last} ${keyOf(text)}`, rival);
  }
  const total = [...rivals.values()].reduce((sum, { probability }) => sum + probability, 1);
  return [...rivals.values()]
    .sort((a, b) => b.probability - a.probability)
    .slice(0, MOST_RIVALS)
    .map((rival) => ({ ...rival, probability: roundTime(rival.probability / total) }));
}
