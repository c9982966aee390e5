import { classIdOf, classShares, type AddedWord } from './added-words.ts';
import type { BaseModel } from './base-model.ts';
import { ExcludedMass } from './excluded-mass.ts';
import type { PackedTrigrams } from './packed-trigrams.ts';
import type { TrigramVisitor } from './trigram-list.ts';
import { IMPOSSIBLE } from './trie.ts';
import { NO_WORD, type ListableModel } from './types.ts';
import { END_ID, isUnknownId, SPECIAL_WORDS, START_ID, UNKNOWN_IDS } from './word-list.ts';

export interface WordChanges {
  addedWords?: readonly AddedWord[];
  /** The built-in words to keep; the others count as unknown. Added words are always kept. */
  vocabulary?: ReadonlySet<string>;
}

/** The built-in model, with words added to it and left out of it. */
export class GeneralModel implements ListableModel {
  readonly size: number;
  readonly sentenceStart = START_ID;
  readonly sentenceEnd = END_ID;
  readonly unknownIds = UNKNOWN_IDS;
  private readonly base: BaseModel;
  private readonly trigrams: PackedTrigrams;
  private readonly baseSize: number;
  private readonly newWords: string[] = [];
  private readonly newIds = new Map<string, number>();
  private readonly excluded: Uint8Array;
  private readonly excludedMass: ExcludedMass | undefined;
  /** For a class or an added word: the class's id, and the log of its share of it. Else 0. */
  private readonly classIds: Uint8Array;
  private readonly logShares: Float32Array;

  constructor(base: BaseModel, { addedWords = [], vocabulary }: WordChanges) {
    this.base = base;
    this.trigrams = base.trigrams;
    this.baseSize = base.words.size;
    const added = [...new Map(addedWords.map((entry) => [entry.word, entry])).values()].filter(
      ({ word }) => !SPECIAL_WORDS.includes(word),
    );
    for (const { word } of added) {
      if (base.words.idOf(word) !== NO_WORD) continue;
      this.newIds.set(word, this.baseSize + this.newWords.push(word) - 1);
    }
    this.size = this.baseSize + this.newWords.length;
    this.excluded = new Uint8Array(this.size);
    if (vocabulary) {
      this.excluded.fill(1, SPECIAL_WORDS.length, this.baseSize);
      for (const word of [...vocabulary, ...added.map((entry) => entry.word)]) {
        const id = base.words.idOf(word);
        if (id !== NO_WORD) this.excluded[id] = 0;
      }
    }
    this.excludedMass = vocabulary && new ExcludedMass(base, this.excluded);
    this.classIds = new Uint8Array(this.size);
    this.logShares = new Float32Array(this.size);
    this.shareOutClasses(added);
  }

  private shareOutClasses(added: AddedWord[]): void {
    const shares = classShares(added, {
      ofClass: (classId) => Math.exp(this.classLogProb(NO_WORD, NO_WORD, classId)),
      ofWord: (word) =>
        this.newIds.has(word) ? 0 : Math.exp(this.trigrams.unigrams[this.idOf(word)]),
    });
    const left = new Float64Array(SPECIAL_WORDS.length).fill(1);
    const assign = (id: number, classId: number, share: number): void => {
      this.classIds[id] = classId;
      this.logShares[id] = Math.log(share);
    };
    added.forEach((entry, index) => {
      if (shares[index] > 0) assign(this.idOf(entry.word), classIdOf(entry), shares[index]);
      left[classIdOf(entry)] -= shares[index];
    });
    for (const classId of Object.values(UNKNOWN_IDS)) assign(classId, classId, left[classId]);
  }

  idOf(word: string): number {
    const id = this.base.words.idOf(word);
    if (id === NO_WORD) return this.newIds.get(word) ?? NO_WORD;
    return this.excluded[id] ? NO_WORD : id;
  }

  wordOf(id: number): string {
    return id < this.baseSize ? this.base.words.wordOf(id) : this.newWords[id - this.baseSize];
  }

  logProb(older: number, previous: number, word: number): number {
    const { baseSize, classIds } = this;
    // What follows a new word is what follows its class.
    const first = older < baseSize ? older : classIds[older];
    const second = previous < baseSize ? previous : classIds[previous];
    if (classIds[word] === 0) {
      return this.excluded[word] ? IMPOSSIBLE : this.trigrams.logProb(first, second, word);
    }
    const fromClass = this.logShares[word] + this.classLogProb(first, second, classIds[word]);
    if (word >= baseSize || isUnknownId(word)) return fromClass;
    return Math.log(Math.exp(fromClass) + Math.exp(this.trigrams.logProb(first, second, word)));
  }

  private classLogProb(older: number, previous: number, classId: number): number {
    const own = this.trigrams.logProb(older, previous, classId);
    if (!this.excludedMass) return own;
    return Math.log(Math.exp(own) + Math.max(0, this.excludedMass.after(older, previous)[classId]));
  }

  /** Added words are not listed with their class's contexts, which are hundreds of thousands. */
  forEachNgram(visit: TrigramVisitor): void {
    this.trigrams.forEachNgram(visit);
  }
}
