import { isDeepStrictEqual } from 'node:util';
import type { Recognizer } from '../../search/recognizer.ts';
import { logOddsOf, probabilityOf, type Evidence } from '../../search/tokens/confidence.ts';
import type { UtteranceEmissions } from '../../search/types.ts';
import { roundTime } from '../../transcript/tokens.ts';
import type { Token } from '../../transcript/types.ts';
import { isFiller } from '../../transcript/words.ts';
import { AlignedDraft } from '../aligned-draft.ts';
import type { NetworkDraft, NetworkWord } from '../network-draft.ts';
import { networkCalibrations, type NetworkCalibrations } from './calibrations.ts';
import { gatherNetworkEvidence } from './evidence.ts';
import { foreignTokens } from './foreign-tokens.ts';
import { mendWords } from './mending.ts';
import { rivalsOf } from './rivals.ts';
import { markUnknownWords } from './unknown-words.ts';

/** A word before unknown words are marked, and the evidence behind its confidence. */
export interface WeighedWord {
  token: Token;
  evidence: Evidence;
}

/** What a word that only the phones' search heard is trusted at most. */
const RESTORED_CONFIDENCE = 0.4;

/**
 * Turns the words that a network wrote into tokens. The papers' search reads the phones of the same
 * sound, and the two readers together give times, fillers, unknown words and doubts.
 */
export class DraftDecoder {
  readonly #recognizer: Recognizer;
  readonly #calibrations: NetworkCalibrations;

  /** `recognizer` searches a phone model's emissions. */
  constructor(recognizer: Recognizer) {
    this.#recognizer = recognizer;
    this.#calibrations = networkCalibrations(recognizer.parts.lexicon.language);
  }

  decode(heard: UtteranceEmissions, written: NetworkDraft): Token[] {
    return this.explain(heard, written).tokens;
  }

  explain(
    heard: UtteranceEmissions,
    written: NetworkDraft,
  ): { tokens: Token[]; weighed: WeighedWord[] } {
    const { lexicon } = this.#recognizer.parts;
    if (written.language !== lexicon.language.code) {
      return { tokens: foreignTokens(heard, written, this.#calibrations.foreign), weighed: [] };
    }
    if (written.hypotheses.length === 0) return { tokens: [], weighed: [] };
    const { settings, speller } = this.#recognizer;
    const { tokens: explained, analysis } = this.#recognizer.search(heard);
    const recognized = explained.map(({ token }) => token);
    const align = (words: readonly NetworkWord[]): AlignedDraft =>
      new AlignedDraft({
        ...this.#recognizer.parts,
        heard: [heard],
        recognized,
        words: words.map(({ text }) => text),
        hints: words.map(({ start, end }) =>
          start === undefined || end === undefined
            ? undefined
            : { start: heard.start + start, end: heard.start + end },
        ),
        isDoubtful: false,
      });
    const [best] = written.hypotheses;
    const unmended = align(best.words);
    const words = mendWords(unmended, best.words, settings);
    const isSame = isDeepStrictEqual(words, best.words);
    const draft = isSame ? unmended : align(words);
    const rivals = rivalsOf(draft, words, written);
    const gathered = gatherNetworkEvidence({ draft, words, rivals, analysis });
    const weighed = draft.words.map(({ text, start, end }, index): WeighedWord => {
      const evidence = gathered[index];
      const kind = isFiller(text) ? 'filler' : 'word';
      const calibration = this.#calibrations[kind === 'filler' ? kind : settings.rejection];
      const most = words[index].isRestored && kind === 'word' ? RESTORED_CONFIDENCE : 1;
      const confidence = roundTime(Math.min(most, probabilityOf(logOddsOf(evidence, calibration))));
      const token: Token = { kind, text, start, end, confidence };
      if (rivals[index].rivals.length > 0) token.rivals = rivals[index].rivals;
      return { token, evidence };
    });
    const tokens = speller
      ? markUnknownWords(weighed, { draft, heard, speller, calibrations: this.#calibrations })
      : weighed.map(({ token }) => token);
    return { tokens, weighed };
  }
}
