import { IMPOSSIBLE, type NgramTrie } from './trie.ts';
import { forEachNgram, TrigramList, trigramLogProb } from './trigram-list.ts';
import { NO_WORD } from './types.ts';
import { END_ID, START_ID } from './word-list.ts';

/**
 * A trigram model with word `w` renumbered `ids[w]`, or left out if that is `NO_WORD`. Words that
 * get one id add up when predicted, and as a history the most probable of them stands for all.
 */
export function respell(trie: NgramTrie, ids: readonly number[], size: number): NgramTrie {
  const spellings = Array.from({ length: size }, (): number[] => []);
  ids.forEach((id, own) => spellings[id]?.push(own));
  for (const own of spellings) own.sort((a, b) => trie.logProbs[b + 1] - trie.logProbs[a + 1]);
  const usual = (id: number): number => (id === NO_WORD ? id : (spellings[id][0] ?? NO_WORD));
  const isUsual = (own: number): boolean => own === NO_WORD || usual(ids[own]) === own;

  const list = new TrigramList(size);
  forEachNgram(trie, (older, previous, word) => {
    if (!isUsual(older) || !isUsual(previous) || ids[previous] === END_ID) return;
    if (ids[word] === NO_WORD || ids[word] === START_ID) return;
    if (older === NO_WORD) list.add(NO_WORD, ids[previous], ids[word]);
    else if (ids[previous] !== START_ID) list.add(ids[older], ids[previous], ids[word]);
  });
  return list.toModel((older, previous, word) => {
    let probability = 0;
    for (const own of word === START_ID ? [] : spellings[word]) {
      probability += Math.exp(trigramLogProb(trie, usual(older), usual(previous), own));
    }
    return Math.max(Math.log(probability), IMPOSSIBLE);
  });
}
