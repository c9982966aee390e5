import { readFileSync } from 'node:fs';
import { InputError } from '../../../core/errors.ts';
import type { NgramTrie } from '../../../core/lm/trie.ts';
import { findNgram, TrigramList } from '../../../core/lm/trigram-list.ts';
import { NO_WORD } from '../../../core/lm/types.ts';

export const SPHINX_PATH = '/usr/share/pocketsphinx/model/en-us/en-us.lm.bin';

const SIGNATURE = 'Trie Language Model\x03';
const TABLES_OFFSET = 36;
const CODE_BITS = 16;
const TABLE_BYTES = 4 << CODE_BITS;
const UNIGRAM_BYTES = 12;
const TO_NATS = Math.log(1.0001);

export interface SphinxModel {
  words: string[];
  trie: NgramTrie;
}

type Visitor = (ngram: [number, number, number], logProb: number, backoff: number) => void;

function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

function packedBytes(count: number, bits: number): number {
  return Math.ceil(((count + 1) * bits) / 8) + 8;
}

/** Visits the n-grams of Sphinx's reversed, bit-packed tree; returns where its words start. */
function walk(file: Buffer, visit: Visitor): number {
  const [wordCount, bigramCount, trigramCount] = [20, 24, 28].map((at) => file.readUInt32LE(at));
  const wordBits = bitLength(wordCount);
  const childBits = bitLength(trigramCount);
  const bigramBits = wordBits + 2 * CODE_BITS + childBits;
  const trigramBits = wordBits + CODE_BITS;
  const unigrams = TABLES_OFFSET + 3 * TABLE_BYTES;
  const bigrams = unigrams + (wordCount + 1) * UNIGRAM_BYTES;
  const trigrams = bigrams + packedBytes(bigramCount, bigramBits);

  const field = (bit: number, width: number): number =>
    (file.readUInt32LE(Math.floor(bit / 8)) >>> (bit % 8)) & ((1 << width) - 1);
  const score = (offset: number): number => file.readFloatLE(offset) * TO_NATS;
  const coded = (table: number, bit: number): number =>
    score(TABLES_OFFSET + table * TABLE_BYTES + 4 * field(bit, CODE_BITS));
  const firstTrigram = (bigram: number): number =>
    field(8 * bigrams + (bigram + 1) * bigramBits - childBits, childBits);

  for (let word = 0; word < wordCount; word++) {
    const record = unigrams + word * UNIGRAM_BYTES;
    visit([NO_WORD, NO_WORD, word], score(record), score(record + 4));
    const end = file.readUInt32LE(record + UNIGRAM_BYTES + 8);
    for (let bigram = file.readUInt32LE(record + 8); bigram < end; bigram++) {
      const bit = 8 * bigrams + bigram * bigramBits;
      const previous = field(bit, wordBits);
      const codes = bit + wordBits;
      visit([NO_WORD, previous, word], coded(0, codes + CODE_BITS), coded(1, codes));
      for (let trigram = firstTrigram(bigram); trigram < firstTrigram(bigram + 1); trigram++) {
        const at = 8 * trigrams + trigram * trigramBits;
        visit([field(at, wordBits), previous, word], coded(2, at + wordBits), 0);
      }
    }
  }
  return trigrams + packedBytes(trigramCount, trigramBits) + 4;
}

/** CMU Sphinx's binary trigram model, with its own words and ids. */
export function readSphinxModel(path: string): SphinxModel {
  const file = readFileSync(path);
  if (file.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) {
    throw new InputError(path, 'this is not a Sphinx trigram model');
  }
  const list = new TrigramList(file.readUInt32LE(20));
  const wordsOffset = walk(file, (ngram) => {
    if (ngram[1] !== NO_WORD) list.add(...ngram);
  });
  const trie = list.toTrie();
  walk(file, (ngram, logProb, backoff) => {
    const node = ngram[1] === NO_WORD ? ngram[2] + 1 : findNgram(trie, ...ngram);
    trie.logProbs[node] = logProb;
    trie.backoffs[node] = backoff;
  });
  return { words: file.toString('utf8', wordsOffset, file.length - 1).split('\0'), trie };
}
