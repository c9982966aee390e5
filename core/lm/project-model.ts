import { mergeModels } from './merge-models.ts';
import { forEachTrigramOf } from './perplexity.ts';
import { trigramLogProb } from './trigram-list.ts';
import { NO_WORD, type LanguageModel } from './types.ts';
import {
  countWords,
  REST_ID,
  SHORTEST_UTTERANCE,
  trainWordModel,
  type WordModel,
} from './word-model.ts';

/** What a project has taught; texts are utterances of word keys. */
export interface ProjectSources {
  /** Transcript text that a person corrected or confirmed. */
  reviewed: string[][];
  documents: string[][];
  imported: WordModel[];
}

export interface ProjectModel {
  model: WordModel;
  weight: number;
  /** The text that the weight was fitted on; `null` if there was too little to hold any back. */
  heldBack: { words: number; perplexityBefore: number; perplexityAfter: number } | null;
}

/** The weights without evidence, and how many held-back words it takes to count as much. */
const PRIOR = { perWord: 0.002, text: 0.05, imported: 0.3, words: 40 };
/** A text predicts its own held-back part better than it will predict new speech. */
const MOST_WEIGHT = 0.7;
const FOLDS = 5;
/** Once this many words are held back, further folds would change nothing. */
const ENOUGH_HELD_BACK = 5_000;
const MOST_HELD_BACK = 50_000;
/** With this much reviewed text, it alone says how far the documents are to be trusted. */
const ENOUGH_REVIEWED = 300;
const FITTING_ROUNDS = 40;

/** Single corrections are the words that went wrong, and no sample of what is said. */
function isRunning(utterance: string[]): boolean {
  return utterance.length >= SHORTEST_UTTERANCE;
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** For each known word of `text`, its probability under the general model and each other one. */
function probabilitiesOf(
  text: string[][],
  general: LanguageModel,
  models: WordModel[],
): number[][] {
  const rows: number[][] = [];
  const idOf = (word: string): number =>
    general.idOf(word) === NO_WORD ? general.unknownIds.other : general.idOf(word);
  for (const utterance of text) {
    if (rows.length > MOST_HELD_BACK) break;
    forEachTrigramOf(utterance.map(idOf), general, (...ids) => {
      if (ids[2] === general.unknownIds.other || ids[2] === general.sentenceEnd) return;
      const probability = Math.exp(general.logProb(...ids));
      const own = models.map(({ words, trie }) => {
        const [older, previous, word] = ids.map((id) =>
          id === NO_WORD ? id : words.idOf(general.wordOf(id)),
        );
        const after = (symbol: number): number =>
          symbol === NO_WORD ? 0 : Math.exp(trigramLogProb(trie, older, previous, symbol));
        return after(word) + after(REST_ID) * probability;
      });
      rows.push([probability, ...own]);
    });
  }
  return rows;
}

/** Holds back one stretch of the texts after another, and scores it with models of the rest. */
function crossValidate(sources: ProjectSources, general: LanguageModel): number[][] {
  const { reviewed, documents, imported } = sources;
  const texts = [reviewed, documents].filter(({ length }) => length > 0);
  const reviewedSuffices = countWords(reviewed.filter(isRunning)) >= ENOUGH_REVIEWED;
  const judges = (text: string[][]): boolean =>
    text.length > 1 && (text === reviewed || !reviewedSuffices);
  const whole = texts.map((text) => (judges(text) ? undefined : trainWordModel(text)));
  let rows: number[][] = [];
  for (let fold = FOLDS - 1; fold >= 0 && rows.length < ENOUGH_HELD_BACK; fold--) {
    const stretchOf = (text: string[][], held: boolean): string[][] =>
      text.filter((_, at) => (Math.floor((at * FOLDS) / text.length) === fold) === held);
    const heldBack = texts
      .filter(judges)
      .flatMap((text) => stretchOf(text, true).filter(isRunning));
    if (heldBack.length === 0) continue;
    const models = texts.map((text, at) => whole[at] ?? trainWordModel(stretchOf(text, false)));
    rows = rows.concat(probabilitiesOf(heldBack, general, [...models, ...imported]));
  }
  return rows;
}

function withinLimit(weights: number[]): number[] {
  const scale = Math.min(1, MOST_WEIGHT / sum(weights));
  const own = weights.map((weight) => weight * scale);
  return [1 - sum(own), ...own];
}

/** Expectation-maximization from the prior weights; the general model's weight comes first. */
function fitWeights(rows: number[][], priors: number[]): number[] {
  const start = withinLimit(priors);
  let weights = start;
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const earned = start.map((weight) => weight * PRIOR.words);
    for (const row of rows) {
      const total = mixed(row, weights);
      for (let at = 0; at < row.length; at++) earned[at] += (weights[at] * row[at]) / total;
    }
    weights = earned.map((words) => words / (rows.length + PRIOR.words));
  }
  return withinLimit(weights.slice(1));
}

function mixed(probabilities: number[], weights: number[]): number {
  return probabilities.reduce((total, probability, at) => total + weights[at] * probability, 0);
}

/** One model of all the sources, and its weight beside `general`; undefined if they are empty. */
export function trainProjectModel(
  sources: ProjectSources,
  general: LanguageModel,
): ProjectModel | undefined {
  const texts = [sources.reviewed, sources.documents].filter(({ length }) => length > 0);
  const priors = [
    ...texts.map((text) => Math.min(PRIOR.text, PRIOR.perWord * countWords(text))),
    ...sources.imported.map(() => PRIOR.imported),
  ];
  if (priors.length === 0) return undefined;
  const rows = crossValidate(sources, general);
  const weights = fitWeights(rows, priors);
  const perplexity = (mixture: number[]): number =>
    Math.exp(-sum(rows.map((row) => Math.log(mixed(row, mixture)))) / rows.length);
  const heldBack = {
    words: rows.length,
    perplexityBefore: perplexity([1, ...priors.map(() => 0)]),
    perplexityAfter: perplexity(weights),
  };
  return {
    model: mergeModels([...texts.map(trainWordModel), ...sources.imported], weights.slice(1)),
    weight: 1 - weights[0],
    heldBack: rows.length === 0 ? null : heldBack,
  };
}
