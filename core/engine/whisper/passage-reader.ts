import type { NetworkHypothesis, NetworkWord } from '../../drafts/network-draft.ts';
import { joinWords } from '../../transcript/spacing.ts';
import type { Span } from '../../transcript/types.ts';
import { type Hypothesis, searchBeam, type Step } from '../../whisper/beam.ts';
import type { Decoding } from '../../whisper/decoding.ts';
import type { WhisperFolder } from '../../whisper/folder/model-folder.ts';
import { openingTokens } from '../../whisper/opening.ts';
import { FRAME_SECONDS } from '../../whisper/types.ts';
import { type TokenizedWord, wordsOfTokens } from '../../whisper/words.ts';
import { attemptsFor, lastWordsOf } from './attempts.ts';
import type { Guides } from './guides.ts';
import { misfitByCount, misfitBySound } from './misfit.ts';
import { networkWord } from './network-words.ts';
import type { PhoneTrellis } from './phone-trellis.ts';
import { findSkip, type Skip } from './skips.ts';
import { wordSpans } from './word-spans.ts';

/** The phones of a window, or of a part of it. */
interface Stretch {
  /** In seconds from the window's start. */
  start: number;
  trellis: PhoneTrellis;
}

/** A stretch that the encoder has heard on its own. */
export interface Passage extends Stretch {
  decoding: Decoding;
}

/** Runs the encoder on a part of the window alone. */
export type Listen = (span: Span) => Promise<Decoding>;

/** The likeliest texts, and by how many phones the best one misses what was heard. */
export interface Reading {
  hypotheses: NetworkHypothesis[];
  misfit: number;
}

interface ReaderParts {
  model: WhisperFolder;
  guides: Guides;
  language: string;
  listen?: Listen;
}

/** About three words. Beyond it, the passage is decoded again. */
const TOLERATED_MISFIT = 9;
/** A later reading must be better by more than this. */
const MISFIT_NOISE = 2;
/** In English the phones show what is missing, so a leap of the attention must be this much longer. */
const STUMBLE_PHONES = 15;
/** In one window. Each costs a pass of the encoder. */
const MOST_LISTENS = 3;

function isBetter(reading: Reading, other: Reading): boolean {
  return reading.misfit < other.misfit - MISFIT_NOISE;
}

function within({ start, trellis }: Stretch, span: Span): Stretch {
  return { start: start + span.start, trellis: trellis.within(span) };
}

function seenFrom(seconds: number, step: Step): Step {
  return { ...step, attention: step.attention.subarray(Math.round(seconds / FRAME_SECONDS)) };
}

function joined(head: Reading, middle: Reading, tail: Reading): Reading {
  const [before, after] = [head, tail].map(({ hypotheses }) => hypotheses[0].words);
  return {
    hypotheses: middle.hypotheses.map(({ words, score }) => ({
      words: [...before, ...words, ...after],
      score,
    })),
    misfit: Math.max(head.misfit, middle.misfit, tail.misfit),
  };
}

/** Decodes one window, in one way after another, until its words fit the phones. */
export class PassageReader {
  readonly #parts: ReaderParts;
  #listensLeft = MOST_LISTENS;

  constructor(parts: ReaderParts) {
    this.#parts = parts;
  }

  /** `before` is the text that leads up to it. */
  async read(passage: Passage, before: string): Promise<Reading> {
    const { model, guides, language } = this.#parts;
    const { decoding, trellis } = passage;
    const scorers =
      language === 'en' ? guides.forEnglish(trellis) : guides.forOtherLanguage(language);
    let best: Reading | undefined;
    for (const attempt of attemptsFor(language, before, guides.project !== undefined)) {
      const opening = openingTokens(model, { language, ...attempt });
      const found = await searchBeam(model, decoding, { ...attempt, opening, scorers });
      const reading = await this.#filled(found, passage, before);
      if (!best || isBetter(reading, best)) best = reading;
      if (best.misfit <= TOLERATED_MISFIT) break;
    }
    return best!;
  }

  /** Whisper cannot skip speech that is all it hears, so what it passed over is given to it alone. */
  async #filled(found: Hypothesis[], passage: Stretch, before: string): Promise<Reading> {
    const { listen } = this.#parts;
    const { skip, ...plain } = this.#judge(found, passage);
    if (!skip || plain.misfit <= TOLERATED_MISFIT || !listen || this.#listensLeft === 0)
      return plain;
    this.#listensLeft--;
    const [best] = found;
    const cut = this.#wordsOf(best)[skip.wordsBefore]?.first ?? best.steps.length;
    const head = await this.#filled(
      [{ ...best, steps: best.steps.slice(0, cut) }],
      within(passage, { start: 0, end: skip.start }),
      before,
    );
    const textBefore = lastWordsOf(`${before} ${joinWords(head.hypotheses[0].words)}`);
    const gap = within(passage, skip);
    const decoding = await listen({ start: gap.start, end: gap.start + gap.trellis.seconds });
    const middle = await this.read({ ...gap, decoding }, textBefore);
    const tail = await this.#filled(
      [{ ...best, steps: best.steps.slice(cut).map((step) => seenFrom(skip.end, step)) }],
      within(passage, { start: skip.end, end: passage.trellis.seconds }),
      textBefore,
    );
    const filled = joined(head, middle, tail);
    return isBetter(filled, plain) ? filled : plain;
  }

  #judge(found: Hypothesis[], passage: Stretch): Reading & { skip?: Skip } {
    const { model, guides, language } = this.#parts;
    const { trellis } = passage;
    const [{ steps }] = found;
    const words = this.#wordsOf(found[0]);
    const skip = findSkip(model.tokenizer, words, steps, trellis);
    const misfit =
      language === 'en'
        ? Math.max(
            misfitBySound(words, trellis, guides.sounds),
            (skip?.phones ?? 0) - STUMBLE_PHONES,
          )
        : Math.max(
            misfitByCount(words, wordSpans(words, steps, trellis), trellis),
            skip?.phones ?? 0,
          );
    return { hypotheses: found.map((one) => this.#describe(one, passage)), misfit, skip };
  }

  #wordsOf({ steps }: Hypothesis): TokenizedWord[] {
    return wordsOfTokens(
      this.#parts.model.tokenizer,
      steps.map(({ token }) => token),
    );
  }

  #describe(hypothesis: Hypothesis, passage: Stretch): NetworkHypothesis {
    const { model, guides, language } = this.#parts;
    const { steps, score } = hypothesis;
    const tokenized = this.#wordsOf(hypothesis);
    const words = tokenized.map((word) => networkWord(model.tokenizer, steps, word));
    if (language === 'en') {
      const ofProject = guides.project?.scoreOf(words.map(({ text }) => text)) ?? 0;
      return { words, score: score - ofProject };
    }
    const timed = wordSpans(tokenized, steps, passage.trellis).map(
      ({ start, end }, at): NetworkWord => ({
        ...words[at],
        start: passage.start + start,
        end: passage.start + end,
      }),
    );
    return { words: timed, score };
  }
}
