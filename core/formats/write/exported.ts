import type { Token, Transcript } from '../../transcript/types.ts';
import { splitWords } from '../../transcript/words.ts';
import type { ExportOptions } from '../names.ts';

interface Preparation extends ExportOptions {
  /** Whether the format can mark speech that a draft skipped without making it part of the text. */
  marksSkipped: boolean;
}

/** The transcript as every writer sees it: no noise, no empty paragraphs, text on one line. */
export function prepareExport(transcript: Transcript, options: Preparation): Transcript {
  const segments = transcript.segments
    .map((segment) => ({
      ...segment,
      speaker: oneLine(segment.speaker ?? '') || null,
      tokens: exportedTokens(segment.tokens, options),
    }))
    .filter((segment) => segment.tokens.length > 0);
  return { ...transcript, segments };
}

export function textOf(tokens: readonly Token[]): string {
  return tokens.flatMap((token) => token.text || []).join(' ');
}

/** The single words of a token: an `alt` may hold several. */
export function wordsOf(token: Token): Token[] {
  const texts = splitWords(token.text);
  if (texts.length === 1) return [{ ...token, phoneTimes: phoneTimesOf(token) }];
  const step = (token.end - token.start) / texts.length;
  const parts = token.parts?.length === texts.length ? token.parts : undefined;
  return texts.map((text, index) => ({
    start: token.start + index * step,
    end: token.start + (index + 1) * step,
    confidence: token.confidence,
    ...parts?.[index],
    kind: token.kind,
    text,
  }));
}

export function phoneTimesOf(token: Token): NonNullable<Token['phoneTimes']> {
  return token.phoneTimes ?? token.parts?.flatMap((part) => part.phoneTimes ?? []) ?? [];
}

/** Control characters have no place in XML, and a line break would end a cue or a record. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' ').trim();
}

function exportedTokens(
  tokens: readonly Token[],
  { hideFillers, marksSkipped }: Preparation,
): Token[] {
  const kept: Token[] = [];
  let hidden: string[] = [];
  for (const token of tokens) {
    const text = oneLine(token.text);
    if (token.kind === 'alt' && token.warning === 'skipped') {
      // A draft keeps its wording until a person takes up what was heard here.
      const alternatives = [text, ...(token.alternatives ?? [])].filter((one) => one !== '');
      if (marksSkipped) kept.push({ ...token, text: '', alternatives });
      continue;
    }
    if (token.kind === 'noise' || text === '') continue;
    if (hideFillers && token.kind === 'filler') {
      hidden.push(text);
      passOnFullStop(
        text,
        kept.findLast((one) => one.text !== ''),
      );
      continue;
    }
    const takesCapital = hidden.some((filler) => /^\p{Lu}\p{Ll}/u.test(filler));
    kept.push({ ...token, text: takesCapital ? capitalized(text) : text });
    hidden = [];
  }
  return kept;
}

/** A sentence that ended in a hidden filler still has to end. */
function passOnFullStop(filler: string, before: Token | undefined): void {
  const stop = /[.?!]$/.exec(filler)?.[0];
  if (stop && before && !/[.?!]$/.test(before.text)) {
    before.text = before.text.replace(/[,;:]?$/, stop);
  }
}

function capitalized(text: string): string {
  return /\p{Lu}/u.test(text.split(' ')[0]) ? text : text.replace(/^./u, (c) => c.toUpperCase());
}
