/** Marks a word's edge among phone or letter ids, all of which lie below it. */
export const BOUNDARY = 60;

/** A language's phones. A phone's id is its place in `symbols`. */
export interface PhoneSet {
  readonly symbols: readonly string[];
  /** -1 for a symbol that is not a phone. */
  idOf(phone: string): number;
  isVowel(phone: string): boolean;
  /** The cost of hearing one phone as another, at `a * symbols.length + b`; about 1 if unlike. */
  readonly swapCosts: Float32Array;
  /** The cost of missing a phone, or of hearing one too many. */
  readonly gapCosts: Float32Array;
}

/** What the recognizer needs of one language. It travels with the lexicon. */
export interface LanguagePack {
  /** As Whisper and `--language` name it. */
  readonly code: string;
  readonly phones: PhoneSet;
  /** What a letter or word-piece model can spell, once capitals and accents are folded away. */
  readonly letters: string;
  /** The words that often make a whole turn of talk. */
  readonly shortTurns: ReadonlySet<string>;
  /** The path of one of its built models. */
  modelPath(...parts: string[]): string;
}

/** Makes something once for each language, when it is first asked for. */
export function perLanguage<T>(make: (language: LanguagePack) => T): (language: LanguagePack) => T {
  const made = new WeakMap<LanguagePack, T>();
  return (language) => {
    if (!made.has(language)) made.set(language, make(language));
    return made.get(language)!;
  };
}
