import { NO_WORD, type LanguageModel } from './types.ts';

/** A perplexity is `null` where the text gave nothing to measure it on. */
export interface Perplexities {
  sentences: number;
  words: number;
  unknownWords: number;
  distinctUnknownWords: number;
  /** Over words and sentence ends, with `<unk>` for each unknown word, as other tools have it. */
  perplexity: number | null;
  /** Kai's, after Ueberla: the distinct unknown words share the probability of `<unk>`. */
  adjusted: number | null;
  /** Suhm's: how surprising a new word is where there is one, and where there is none. */
  detection: number | null;
  falseAlarm: number | null;
  /** Suhm's: of the two words after a new word. */
  postNewWord: number | null;
}

class Mean {
  private total = 0;
  count = 0;

  add(logProb: number): void {
    this.total += logProb;
    this.count++;
  }

  perplexity(penalty = 0): number | null {
    return this.count === 0 ? null : Math.exp((penalty - this.total) / this.count);
  }
}

/** The probability of an unknown word of any class. */
export function unknownProbability(model: LanguageModel, older: number, previous: number): number {
  return Object.values(model.unknownIds).reduce(
    (sum, id) => sum + Math.exp(model.logProb(older, previous, id)),
    0,
  );
}

/** Visits each word of a sentence, and its end, with the two before it. */
export function forEachTrigramOf(
  ids: readonly number[],
  marks: Pick<LanguageModel, 'sentenceStart' | 'sentenceEnd'>,
  visit: (older: number, previous: number, word: number) => void,
): void {
  let older = NO_WORD;
  let previous = marks.sentenceStart;
  for (const word of [...ids, marks.sentenceEnd]) {
    visit(older, previous, word);
    [older, previous] = [previous, word];
  }
}

export function measurePerplexities(model: LanguageModel, sentences: string[][]): Perplexities {
  const unknown = model.unknownIds.other;
  const distinct = new Set<string>();
  const idOf = (word: string): number => {
    if (model.idOf(word) !== NO_WORD) return model.idOf(word);
    distinct.add(word);
    return unknown;
  };
  const [all, detection, falseAlarm, postNewWord] = Array.from({ length: 4 }, () => new Mean());
  for (const sentence of sentences) {
    forEachTrigramOf(sentence.map(idOf), model, (older, previous, word) => {
      const logProb = model.logProb(older, previous, word);
      const newWordLogProb = Math.log(unknownProbability(model, older, previous));
      all.add(logProb);
      (word === unknown ? detection : falseAlarm).add(newWordLogProb);
      if (word !== unknown && (older === unknown || previous === unknown)) postNewWord.add(logProb);
    });
  }
  return {
    sentences: sentences.length,
    words: all.count - sentences.length,
    unknownWords: detection.count,
    distinctUnknownWords: distinct.size,
    perplexity: all.perplexity(),
    adjusted: all.perplexity(detection.count * Math.log(distinct.size || 1)),
    detection: detection.perplexity(),
    falseAlarm: falseAlarm.perplexity(),
    postNewWord: postNewWord.perplexity(),
  };
}
