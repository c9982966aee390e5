import type { LexiconFormat } from '../../formats/lexicons/names.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import type { WordClass } from '../../transcript/types.ts';
import type { Occurrence } from './editing.ts';

/** `taught` by a correction, `added` by hand, `imported` from a file; `base` is built in. */
export type WordOrigin = 'base' | 'taught' | 'added' | 'imported';

export type { LexiconFormat };

export interface WordLabels {
  wordClass: WordClass;
  language: string;
  gloss: string;
  note: string;
}

export interface WordEntry extends WordLabels {
  /** The word's key, by which the other methods name it. */
  word: string;
  display: string;
  pronunciations: Pronunciation[];
  origin: WordOrigin;
  /** A built-in word that this project has changed. */
  edited: boolean;
  disabled: boolean;
  /** Occurrences in the project's transcripts. */
  count: number;
}

export interface WordQuery {
  /** Matches part of a word or of its labels; words that begin so come first. */
  text?: string;
  /** `project`: what this project added or changed. `used`: what its transcripts contain. */
  scope?: 'all' | 'project' | 'used' | 'disabled';
  order?: 'word' | 'count';
  offset?: number;
  /** 100 unless given. */
  limit?: number;
}

export interface WordPage {
  total: number;
  entries: WordEntry[];
}

export interface Homophone {
  word: string;
  phones: Pronunciation;
}

export interface WordChange {
  word: string;
  /** ISO 8601. */
  at: string;
  author: string;
  /** Such as "Taught from talk.mp3 as M AA N T". */
  summary: string;
}

export interface WordDetails extends WordEntry {
  homophones: Homophone[];
  /** Plural and possessive, where they are recognized along with the word. */
  inflections: string[];
  /** Places to play, those that a person typed or confirmed first; at most 20. */
  examples: Occurrence[];
  /** Newest first. */
  history: WordChange[];
}

/** What is left out stays as it is; a new word without pronunciations gets the best guesses. */
export interface WordEdit extends Partial<WordLabels> {
  /** As it should be written in transcripts. */
  text: string;
  pronunciations?: Pronunciation[];
}

export interface SuggestedPronunciation {
  phones: Pronunciation;
  probability: number;
  source: 'dictionary' | 'spelling';
  homophones: string[];
}

export interface WordSuggestion {
  text: string;
  /** The recognizer has this word already. */
  known: boolean;
  /** Best first; empty for a word that cannot be sounded out. */
  pronunciations: SuggestedPronunciation[];
}

export interface RefusedLine {
  line: number;
  text: string;
  reason: string;
}

export interface ImportedWord extends WordEdit {
  pronunciations: Pronunciation[];
  line: number;
  /** The file gave no pronunciation, so this one is ours. */
  guessed: boolean;
}

export interface ImportConflict {
  incoming: ImportedWord;
  existing: WordEntry;
}

export interface ImportPreview {
  format: LexiconFormat;
  added: ImportedWord[];
  /** Known words for which the file has other pronunciations or labels. */
  conflicts: ImportConflict[];
  unchanged: number;
  refused: RefusedLine[];
  warnings: string[];
}

/** `merge` adds the file's variants and fills empty labels; `keep` leaves known words alone. */
export type ConflictChoice = 'merge' | 'replace' | 'keep';

export interface ImportOptions {
  /** Found from the file unless given. */
  format?: LexiconFormat;
  /** `merge` unless given. */
  onConflict?: ConflictChoice;
  /** Other choices for single words, by `existing.word`. */
  choices?: { word: string; choice: ConflictChoice }[];
}

export interface ImportResult {
  added: number;
  changed: number;
  unchanged: number;
  refused: RefusedLine[];
  warnings: string[];
}

/** Each call that changes words is one step of undo, and ends with a `knowledge` event. */
export interface LexiconApi {
  searchWords(query: WordQuery): Promise<WordPage>;
  /** Null for a word that the recognizer lacks. */
  getWord(word: string): Promise<WordDetails | null>;
  /** How transcripts write a known word ("London"); any other text comes back unchanged. */
  getDisplayForm(word: string): Promise<string>;
  /** Other known words that sound exactly so, for a warning while phones are edited. */
  findHomophones(pronunciations: Pronunciation[], exceptWord?: string): Promise<Homophone[]>;
  /** Adds or changes words, all or none. */
  saveWords(edits: WordEdit[]): Promise<WordEntry[]>;
  /** Forgets the project's own words, and disables built-in ones. */
  removeWords(words: string[]): Promise<void>;
  setWordsDisabled(words: string[], disabled: boolean): Promise<void>;
  /** Drops the project's changes to built-in words. */
  resetWords(words: string[]): Promise<void>;
  /** The project's latest changes to any word, newest first. */
  getWordHistory(limit?: number): Promise<WordChange[]>;
  /** Stores nothing: pass the accepted ones to `saveWords`. 3 for each word unless given. */
  suggestPronunciations(words: string[], count?: number): Promise<WordSuggestion[]>;
  /** The words of a file with one on each line. */
  readWordListFile(path: string): Promise<string[]>;
  previewLexiconImport(path: string, format?: LexiconFormat): Promise<ImportPreview>;
  importLexicon(path: string, options?: ImportOptions): Promise<ImportResult>;
  /** Writes the project's own words unless another scope is given, and gives their number. */
  exportLexicon(path: string, format: LexiconFormat, scope?: WordQuery['scope']): Promise<number>;
  /** The text that `exportLexicon` would write. */
  renderLexicon(format: LexiconFormat, scope?: WordQuery['scope']): Promise<string>;
}
