import { IMPOSSIBLE } from './trie.ts';
import { forEachNgram, TrigramList, trigramLogProb } from './trigram-list.ts';
import { NO_WORD } from './types.ts';
import { fitToLimit, WordNumbering, type WordModel } from './word-model.ts';

/** The models' weighted mean, as one back-off model over all their words and n-grams. */
export function mergeModels(models: WordModel[], weights: number[]): WordModel {
  if (models.length === 1) return models[0];
  const numbering = new WordNumbering();
  const ids = models.map(({ words }) => words.toArray().map((word) => numbering.idOf(word)));
  const words = numbering.toList();
  const list = new TrigramList(words.size);
  const symbols = models.map(({ trie }, index) => {
    const own = ids[index];
    forEachNgram(trie, (older, previous, word) => {
      list.add(older === NO_WORD ? older : own[older], own[previous], own[word]);
    });
    // One place on, so that `NO_WORD` has a place too.
    const symbolAfter = new Int32Array(words.size + 1).fill(NO_WORD);
    own.forEach((id, symbol) => (symbolAfter[id + 1] = symbol));
    return (id: number): number => symbolAfter[id + 1];
  });
  const total = weights.reduce((sum, weight) => sum + weight);
  const trie = list.toModel((older, previous, word) => {
    let probability = 0;
    symbols.forEach((own, index) => {
      if (own(word) === NO_WORD) return;
      const logProb = trigramLogProb(models[index].trie, own(older), own(previous), own(word));
      probability += weights[index] * Math.exp(logProb);
    });
    return Math.max(Math.log(probability / total), IMPOSSIBLE);
  });
  return { words, trie: fitToLimit(trie) };
}
