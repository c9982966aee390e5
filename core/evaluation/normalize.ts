import { readInteger } from '../lexicon/spoken-numbers.ts';
import { isFiller, wordKey } from '../transcript/words.ts';

/** Stands for every filled pause, however it is spelled. */
export const FILLER = '<filler>';

/** "Mm-hmm" is neither a word nor a filled pause, and transcribers seldom agree on it. */
const MM_HMM = /(?<![\p{L}\p{N}])m+[- ]?h+m+(?![\p{L}\p{N}])/giu;
const WORD = /\p{N}+(?:[.,]\p{N}+)+|[\p{L}\p{N}][\p{L}\p{N}\p{M}'’‘ʼ`´]*/gu;

function spelledOut(word: string): string[] {
  if (word === 'ok') return ['okay'];
  if (/^[1-9]?\d$/.test(word)) return readInteger(word)[0].split(' ');
  return [isFiller(word) ? FILLER : word];
}

/** A text's words without case or punctuation, with numbers below 100 spelled out, and its fillers. */
export function wordsAndFillers(text: string): string[] {
  const written = text.normalize('NFC').replace(MM_HMM, ' ').match(WORD) ?? [];
  return written.map(wordKey).flatMap(spelledOut);
}

/** The words that count in a word error rate. */
export function scoredWords(text: string): string[] {
  return wordsAndFillers(text).filter((word) => word !== FILLER);
}
