import { inflectPhones, inflectSpelling, soundStems } from '../lexicon/inflections.ts';
import { guessSpellings } from '../lexicon/letter-to-sound.ts';
import { PHONES, phoneId } from '../lexicon/phones.ts';
import { logAdd } from '../lexicon/transducer.ts';
import type { Lexicon, Pronunciation, RankedPronunciation } from '../lexicon/types.ts';
import { baseWords, lookUpWord, rareWords } from '../lexicon/word-table.ts';
import type { WordClass } from '../transcript/types.ts';
import { findSoundAlikes, NATS_PER_EDIT } from './fuzzy-search.ts';
import { wordsSounding } from './homophones.ts';
import { editCost } from './sound-distance.ts';
import { SoundTree } from './sound-tree.ts';
import { classifyNewWord } from './word-class.ts';

export interface ProposedSpelling {
  text: string;
  phones: Pronunciation;
  wordClass: WordClass;
  /** Given what was heard, among the spellings that were weighed. */
  logProb: number;
}

export interface SpellingOptions {
  count: number;
  /** The log-likelihood of the span's audio under these phones. */
  rescore?: (phones: Pronunciation) => number;
}

/** A spelling with the log probability of meeting it in running text. */
interface Idea {
  text: string;
  phones: Pronunciation;
  prior: number;
}

export const T = {
  searched: 2,
  perSearch: 40,
  spelled: 3,
  novel: -4,
  acoustic: 1,
  edit: 0,
  ending: -4,
  compound: -3,
};
const TAUGHT_WORD_PRIOR = -9;
const SHORTEST_PART = 2;
const LONGEST_WORD = 40;

let rareTree: SoundTree | undefined;
const cutTrees = new WeakMap<Lexicon, SoundTree>();

/** The trees of every listed word that the search could not have given. */
function treesOfMissingWords(lexicon: Lexicon): SoundTree[] {
  rareTree ??= new SoundTree(rareWords());
  if (!cutTrees.has(lexicon)) {
    const base = baseWords();
    const isCut = (index: number): boolean => !lexicon.has(base.word(index));
    cutTrees.set(
      lexicon,
      new SoundTree(base, (index) => lexicon.isLimited === true && isCut(index)),
    );
  }
  return [rareTree, cutTrees.get(lexicon)!];
}

function listedIdeas(heard: Pronunciation, lexicon: Lexicon): Idea[] {
  const heardIds = Uint8Array.from(heard, phoneId);
  return treesOfMissingWords(lexicon)
    .flatMap((tree) =>
      findSoundAlikes(tree, heardIds)
        .slice(0, T.perSearch)
        .map((match) => ({ ...match, table: tree.table })),
    )
    .sort((a, b) => b.score - a.score)
    .slice(0, T.perSearch)
    .map(({ table, word, variant }) => ({
      text: table.display(word),
      phones: Array.from(table.variantPhoneIds(variant), (id) => PHONES[id]),
      prior: table.logProb(word),
    }));
}

function knownIdeas(phones: Pronunciation, lexicon: Lexicon): Idea[] {
  return wordsSounding(phones, lexicon).map((word) => ({
    text: lexicon.displayForm(word),
    phones,
    prior: baseWords().indexOf(word) < 0 ? TAUGHT_WORD_PRIOR : lookUpWord(word)!.logProb,
  }));
}

function withEnding(stem: Idea, inflection: Parameters<typeof inflectPhones>[1]): Idea {
  return {
    text: inflectSpelling(stem.text, inflection),
    phones: inflectPhones(stem.phones, inflection),
    prior: stem.prior + T.ending,
  };
}

function inflectionIdeas(heard: Pronunciation, lexicon: Lexicon): Idea[] {
  return soundStems(heard)
    .flatMap(({ stem, inflection }) =>
      knownIdeas(stem, lexicon).map((word) => withEnding(word, inflection)),
    )
    .filter(({ text }) => !lookUpWord(text.toLowerCase()));
}

function compoundIdeas(heard: Pronunciation, lexicon: Lexicon): Idea[] {
  const ideas: Idea[] = [];
  const parts = (phones: Pronunciation): Idea[] =>
    knownIdeas(phones, lexicon).filter(({ text }) => /^[a-z]{3,}$/i.test(text));
  for (let cut = SHORTEST_PART; cut <= heard.length - SHORTEST_PART; cut++) {
    for (const first of parts(heard.slice(0, cut))) {
      for (const second of parts(heard.slice(cut))) {
        const prior = first.prior + second.prior + T.compound;
        ideas.push({ text: first.text + second.text.toLowerCase(), phones: heard, prior });
      }
    }
  }
  return ideas;
}

function soundedOutIdeas(heard: Pronunciation, count: number): Idea[] {
  return guessSpellings(heard, count).map(({ text, logProb }) => ({
    text: lookUpWord(text)?.display ?? text,
    phones: heard,
    prior: logProb + T.novel,
  }));
}

/** How well phones fit what was heard: by the audio if we have it, else by likeness. */
function fitOf(
  heard: RankedPronunciation[],
  rescore: SpellingOptions['rescore'],
): (phones: Pronunciation) => number {
  const heardIds = heard.map(({ phones }) => phones.map(phoneId));
  const likeness = (phones: Pronunciation): number => {
    const ids = phones.map(phoneId);
    return -NATS_PER_EDIT * Math.min(...heardIds.map((other) => editCost(ids, other)));
  };
  const known = new Map<string, number>();
  return (phones) => {
    const key = phones.join(' ');
    if (!known.has(key)) {
      const byEar = rescore?.(phones) ?? -Infinity;
      known.set(key, rescore ? T.acoustic * byEar + T.edit * likeness(phones) : likeness(phones));
    }
    return known.get(key)!;
  };
}

/**
 * Ranked spellings for an unknown word, from the few phone strings that the search heard in it.
 * Listed words that sound alike, inflections and compounds of known words, and spellings sounded
 * out from the phones all compete on P(word) × P(audio | word). Known words are never proposed.
 */
export function proposeSpellings(
  candidates: RankedPronunciation[],
  lexicon: Lexicon,
  options: SpellingOptions,
): ProposedSpelling[] {
  const heard = candidates
    .filter(({ phones }) => phones.length > 0)
    .map(({ phones, logProb }) => ({ phones: phones.slice(0, LONGEST_WORD), logProb }))
    .sort((a, b) => b.logProb - a.logProb);
  const ideas = heard.flatMap(({ phones }, rank) => [
    ...(rank < T.searched ? listedIdeas(phones, lexicon) : []),
    ...(rank < T.spelled ? soundedOutIdeas(phones, options.count + 1) : []),
    ...inflectionIdeas(phones, lexicon),
    ...compoundIdeas(phones, lexicon),
  ]);

  const fit = fitOf(heard, options.rescore);
  const best = new Map<string, Idea & { score: number }>();
  for (const idea of ideas) {
    const word = idea.text.toLowerCase();
    const score = idea.prior + Math.max(-1e4, fit(idea.phones));
    if (score > (best.get(word)?.score ?? -Infinity)) best.set(word, { ...idea, score });
  }
  const ranked = [...best].filter(([word]) => !lexicon.has(word)).map(([, idea]) => idea);
  const total = ranked.reduce((sum, { score }) => logAdd(sum, score), -Infinity);
  return ranked
    .sort((a, b) => b.score - a.score)
    .slice(0, options.count)
    .map(({ text, phones, score }) => ({
      text,
      phones,
      wordClass: classifyNewWord(text, lexicon),
      logProb: score - total,
    }));
}
