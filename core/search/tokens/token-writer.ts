import type { Rival, Span, Token } from '../../transcript/types.ts';
import { UNKNOWN_WORD, fillerForm, isFillerLabel } from '../arc-labels.ts';
import type { SearchSettings } from '../settings.ts';
import type { RecognizerParts } from '../types.ts';
import { placeWords } from '../word-times.ts';
import { builtCalibrations, probabilityOf } from './confidence.ts';
import { gatherEvidence, type Evidence } from './evidence.ts';
import type { PathWord, Reading } from './reading.ts';
import { UnknownSpeller } from './unknown-speller.ts';
import { likeliestTokens, markAmong, withModelCase, writesCase } from './written-form.ts';

export interface ExplainedToken {
  token: Token;
  evidence: Evidence;
}

const MOST_RIVALS = 6;
const MOST_REPLACED = 4;

/** Turns the best path of a lattice into a transcript's tokens. */
export class TokenWriter {
  private readonly parts: RecognizerParts;
  private readonly settings: SearchSettings;
  private readonly speller: UnknownSpeller | undefined;
  private readonly takesCase: boolean;

  constructor(parts: RecognizerParts, settings: SearchSettings) {
    const { unknownModel } = settings;
    this.parts = parts;
    this.settings = settings;
    this.speller =
      unknownModel === 'off' ? undefined : new UnknownSpeller(parts, unknownModel, settings);
    this.takesCase = writesCase(parts.inventory);
  }

  write(reading: Reading, heldVowels: Float32Array): ExplainedToken[] {
    const spans = placeWords(reading.words, reading.heard);
    return gatherEvidence(reading, heldVowels).map((evidence, place) => {
      const word = reading.words[place];
      const rivals = this.rivalsAt(reading, place, spans);
      const token: Token = { kind: 'word', text: '', ...spans[place], confidence: 0 };
      if (word.label === UNKNOWN_WORD) {
        const { share, ...spelled } = this.speller!.spell(reading.heard, word);
        const known = rivals.find((rival) => rival.end === token.end && rival.text !== '');
        Object.assign(token, spelled, { kind: 'unknown' });
        if (known) token.alternatives = [...spelled.alternatives, known.text];
        token.text ||= known?.text ?? '?';
      } else {
        token.kind = isFillerLabel(word.label) ? 'filler' : 'word';
        token.text = this.textOf(word.label);
      }
      const calibration =
        token.kind === 'word' ? this.settings.rejection : (token.kind as 'unknown' | 'filler');
      token.confidence = rounded(probabilityOf(evidence, builtCalibrations()[calibration]));
      if (rivals.length > 0) token.rivals = rivals;
      if (this.takesCase)
        token.text = this.asModelWrote(token.text, reading, word, reading.words[place + 1]);
      return { token, evidence };
    });
  }

  textOf(label: number): string {
    if (isFillerLabel(label)) return fillerForm(label).text;
    return this.parts.lexicon.displayForm(this.parts.languageModel.wordOf(label));
  }

  /** The other readings that begin at this word. Unknown words have no spelling to offer. */
  private rivalsAt({ detours, lattice }: Reading, place: number, spans: Span[]): Rival[] {
    const odds = (shortfall: number): number => Math.exp(-this.settings.posteriorScale * shortfall);
    const here = detours.filter(
      ({ first, last }) => first === place && last - first < MOST_REPLACED,
    );
    const total = here.reduce((sum, { shortfall }) => sum + odds(shortfall), 1);
    return here
      .filter(({ arcs }) => arcs.every((arc) => lattice.label[arc] !== UNKNOWN_WORD))
      .slice(0, MOST_RIVALS)
      .map(({ first, last, arcs, shortfall }) => ({
        text: arcs.map((arc) => this.textOf(lattice.label[arc])).join(' '),
        start: spans[first].start,
        end: spans[last].end,
        probability: rounded(odds(shortfall) / total),
      }));
  }

  private asModelWrote(
    text: string,
    { heard }: Reading,
    word: PathWord,
    next: PathWord | undefined,
  ): string {
    const tokensFrom = (first: number, last: number): string[] =>
      likeliestTokens(heard.emissions, this.parts.inventory, { first, last }).map(
        ({ token }) => token,
      );
    const following = tokensFrom(word.last + 1, (next?.first ?? heard.emissions.frames) - 1);
    return withModelCase(text, tokensFrom(word.first, word.last)) + markAmong(following);
  }
}

function rounded(probability: number): number {
  return Math.round(probability * 1000) / 1000;
}
