import { InputError } from '../errors.ts';
import type { ArpaModel } from './arpa-writer.ts';
import { IMPOSSIBLE, type NgramTrie } from './trie.ts';
import { findNgram, forEachNgram, TrigramList } from './trigram-list.ts';
import { NO_WORD } from './types.ts';

export interface ParsedArpa extends ArpaModel {
  /** The file's highest order. N-grams longer than three words are checked and left out. */
  order: number;
}

const KEPT_ORDER = 3;
const MOST_ORDERS = 20;
const MOST_NGRAMS = 20_000_000;
const LONGEST_LINE = 10_000;
/** Tools round a probability of one to a little more. */
const HIGHEST_LOG_PROB = 0.01;
const HIGHEST_BACKOFF = 100;

class Lines {
  private readonly text: string;
  private readonly file: string;
  private offset = 0;
  private number = 0;
  /** Empty at the end of the file. */
  current = '';

  constructor(text: string, file: string) {
    this.text = text;
    this.file = file;
  }

  /** Moves to the next line that is not blank. */
  advance(): string {
    this.current = '';
    while (this.current === '' && this.offset < this.text.length) {
      const found = this.text.indexOf('\n', this.offset);
      const end = found < 0 ? this.text.length : found;
      this.current = this.text.slice(this.offset, end).trim();
      this.offset = end + 1;
      this.number++;
    }
    if (this.current.length > LONGEST_LINE) this.fail('this line is too long for an ARPA model');
    return this.current;
  }

  expect(line: string): void {
    if (this.current === '') this.fail(`the file is cut short before ${line}`);
    if (this.current !== line) this.fail(`expected ${line}; the header's counts may be wrong`);
  }

  fail(reason: string): never {
    throw new InputError(this.file, reason, this.number);
  }

  score(field: string, highest: number): number {
    const value = /^-inf/i.test(field) ? -Infinity : Number(field.replace(',', '.'));
    if (!(value <= highest)) this.fail(`"${field.slice(0, 40)}" is not a log probability`);
    return Math.max(value * Math.LN10, IMPOSSIBLE);
  }
}

function readCounts(lines: Lines, file: string): number[] {
  while (lines.advance() !== '\\data\\') {
    if (lines.current === '') throw new InputError(file, 'this is not an ARPA language model');
  }
  const counts: number[] = [];
  while (lines.advance().startsWith('ngram')) {
    const [, order, count] = /^ngram\s+(\d+)\s*=\s*(\d+)$/.exec(lines.current) ?? [];
    if (Number(order) !== counts.length + 1)
      lines.fail(`expected ngram ${counts.length + 1}=COUNT`);
    if (counts.push(Number(count)) > MOST_ORDERS) lines.fail(`more than ${MOST_ORDERS} orders`);
  }
  if (!counts[0]) lines.fail('the header lists no words');
  if (counts.slice(0, KEPT_ORDER).reduce((sum, count) => sum + count) > MOST_NGRAMS) {
    lines.fail(`the model has more than ${MOST_NGRAMS / 1e6} million n-grams; prune it first`);
  }
  return counts;
}

/** Five numbers for each n-gram: `older`, `previous`, `word`, its score and its back-off weight. */
const FIELDS = 5;

function buildTrie(wordCount: number, entries: Float64Array): NgramTrie {
  const list = new TrigramList(wordCount);
  for (let at = wordCount * FIELDS; at < entries.length; at += FIELDS) {
    list.add(entries[at], entries[at + 1], entries[at + 2]);
  }
  const trie = list.toTrie();
  trie.logProbs.fill(NaN, 1);
  for (let at = 0; at < entries.length; at += FIELDS) {
    const word = entries[at + 2];
    const previous = entries[at + 1];
    const node = previous === NO_WORD ? word + 1 : findNgram(trie, entries[at], previous, word);
    trie.logProbs[node] = entries[at + 3];
    trie.backoffs[node] = entries[at + 4];
  }
  // Pruned files can hold a trigram without its history.
  forEachNgram(trie, (_older, previous, word, node) => {
    if (!Number.isNaN(trie.logProbs[node])) return;
    trie.logProbs[node] = trie.backoffs[previous + 1] + trie.logProbs[word + 1];
  });
  return trie;
}

/** `file` is named in errors. */
export function parseArpa(text: string, file: string): ParsedArpa {
  const lines = new Lines(text, file);
  const counts = readCounts(lines, file);
  const kept = counts.slice(0, KEPT_ORDER).reduce((sum, count) => sum + count);
  const entries = new Float64Array(kept * FIELDS);
  const words: string[] = [];
  const ids = new Map<string, number>();
  const idOf = (word: string): number =>
    ids.get(word) ?? lines.fail(`"${word.slice(0, 40)}" is not among the 1-grams`);

  let at = 0;
  for (let order = 1; order <= counts.length; order++) {
    if (counts[order - 1] === 0 && lines.current !== `\\${order}-grams:`) continue;
    lines.expect(`\\${order}-grams:`);
    for (let read = 0; read < counts[order - 1]; read++) {
      const fields = lines.advance().split(/[ \t]+/);
      if (fields[0] === '' || fields[0].startsWith('\\')) {
        lines.fail(
          `the header promises ${counts[order - 1]} ${order}-grams, but there are ${read}`,
        );
      }
      if (fields.length <= order || fields.length > order + 2)
        lines.fail(`expected a ${order}-gram`);
      if (order > KEPT_ORDER) continue;
      if (order === 1) ids.set(fields[1], words.push(fields[1]) - 1);
      for (let field = order - KEPT_ORDER + 1; field <= order; field++) {
        entries[at++] = field < 1 ? NO_WORD : idOf(fields[field]);
      }
      entries[at++] = Math.min(0, lines.score(fields[0], HIGHEST_LOG_PROB));
      entries[at++] = lines.score(fields[order + 1] ?? '0', HIGHEST_BACKOFF);
    }
    lines.advance();
  }
  lines.expect('\\end\\');
  return { words, trie: buildTrie(words.length, entries), order: counts.length };
}
