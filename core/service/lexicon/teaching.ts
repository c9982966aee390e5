import { pronounce } from '../../lexicon/pronounce.ts';
import { spokenForms } from '../../lexicon/spoken-forms.ts';
import type { Lexicon, Pronunciation } from '../../lexicon/types.ts';
import { lookUpWord } from '../../lexicon/word-table.ts';
import { readWord, type StoredWord } from '../../store/lexicon.ts';
import type { WordClass } from '../../transcript/types.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';
import { choosePronunciations, type Example } from '../../unknown/lesson.ts';
import { classifyNewWord } from '../../unknown/word-class.ts';
import type { Place } from '../api/editing.ts';
import type { ServiceContext } from '../context.ts';
import {
  bareWord,
  faultOfWord,
  lexiconOf,
  NO_LABELS,
  sayPhones,
  type WordWrite,
  writeWords,
} from './entries.ts';
import { exampleAt } from './examples.ts';

export { readTaughtWords } from './taught-words.ts';

/** A word that a person typed or confirmed. */
export interface WordUse {
  /** As written, with any punctuation. */
  text: string;
  place: Place;
  /** Those of the unknown token that it replaced. */
  heardPhones?: Pronunciation;
  wordClass?: WordClass;
}

const SPELLED_CANDIDATES = 12;
const MOST_EXAMPLES = 8;
const LONGEST_ACRONYM = 5;

/** Fragments, fillers, numbers, notes in brackets and hyphened known words are not new words. */
function isTeachable(text: string, lexicon: Lexicon): boolean {
  if (faultOfWord(text) || isFiller(text)) return false;
  if (/[^-]-\P{L}*$|^[[<{].*[\]>}]\P{L}*$/u.test(text)) return false;
  const word = wordKey(text);
  if (/^[\p{L}\p{M}']+$/u.test(word)) return true;
  if (!/^\p{L}/u.test(word)) return false;
  return !spokenForms(text).some((words) => words.every((part) => lexicon.has(part)));
}

/** The uses' own capitals, unless those come from the start of a sentence or a shouted text. */
function displayOf(uses: WordUse[]): string {
  const forms = uses.map(({ text }) => bareWord(text));
  const word = wordKey(forms[0]);
  const listed = lookUpWord(word)?.display;
  if (forms.includes(word)) return word;
  const mixed = forms.find((form) => /\p{Ll}/u.test(form));
  if (mixed === undefined) return listed ?? (word.length > LONGEST_ACRONYM ? word : forms[0]);
  return listed === word && mixed.slice(1) === word.slice(1) ? word : mixed;
}

async function examplesOf(context: ServiceContext, uses: WordUse[]): Promise<Example[]> {
  const examples: Example[] = [];
  for (const { place, heardPhones } of uses.slice(0, MOST_EXAMPLES)) {
    // A recording may have gone missing; the spelling alone is still worth learning.
    const example = await exampleAt(context, place, heardPhones).catch(() => undefined);
    if (example) examples.push(example);
  }
  return examples;
}

function newEntry(uses: WordUse[], lexicon: Lexicon): StoredWord {
  const display = displayOf(uses);
  return {
    ...NO_LABELS,
    word: wordKey(display),
    display,
    pronunciations: [],
    wordClass: uses.find((use) => use.wordClass)?.wordClass ?? classifyNewWord(display, lexicon),
    origin: 'taught',
  };
}

/** Gives the entry that these uses make of what the project has by the time it is written. */
async function prepareLesson(
  context: ServiceContext,
  word: string,
  uses: WordUse[],
): Promise<() => WordWrite[]> {
  const lexicon = lexiconOf(context);
  const fresh = newEntry(uses, lexicon);
  const source = context.recordings.get(uses[0].place.recordingId).name;
  const before = readWord(context.database, word);
  const heard = choosePronunciations({
    spelled: pronounce(fresh.display, SPELLED_CANDIDATES, lexicon),
    examples: await examplesOf(context, uses),
    known: before?.pronunciations,
  });
  return () => {
    const old = readWord(context.database, word) ?? fresh;
    const pronunciations = old.edited || old.origin === 'base' ? old.pronunciations : heard;
    if (pronunciations.length === 0) return [];
    const entry = { ...old, pronunciations, disabled: false, lessons: old.lessons + uses.length };
    return [{ word, entry, summary: `Taught from ${source} as ${sayPhones(pronunciations)}` }];
  };
}

/**
 * Works out pronunciations for the new words among `uses`, and for the project's own words that
 * had to be corrected again. Gives the write that teaches them, to run inside a step of undo.
 */
export async function prepareTeaching(
  context: ServiceContext,
  uses: WordUse[],
): Promise<() => void> {
  const lexicon = lexiconOf(context);
  const added = new Set(context.knowledge.current().added.map(({ word }) => word));
  const usesOfWord = new Map<string, WordUse[]>();
  for (const use of uses) {
    const word = wordKey(use.text);
    if (lexicon.has(word) ? !added.has(word) : !isTeachable(use.text, lexicon)) continue;
    usesOfWord.set(word, [...(usesOfWord.get(word) ?? []), use]);
  }
  const lessons: (() => WordWrite[])[] = [];
  for (const [word, own] of usesOfWord) lessons.push(await prepareLesson(context, word, own));
  return () =>
    writeWords(
      context,
      lessons.flatMap((lesson) => lesson()),
    );
}

/** Unlearns those of the words that only corrections taught and nobody has labelled. */
export function forgetWords(context: ServiceContext, words: string[]): void {
  const forgotten = words.filter((word) => {
    const entry = readWord(context.database, word);
    return (
      entry?.origin === 'taught' && !entry.edited && !(entry.language || entry.gloss || entry.note)
    );
  });
  const summary = 'Forgotten, since no correction uses it any more';
  writeWords(
    context,
    forgotten.map((word) => ({ word, summary })),
  );
}
