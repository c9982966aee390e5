import { InputError } from '../../errors.ts';
import type { DraftSegment, DraftWord, Span } from '../../transcript/types.ts';
import { splitWords } from '../../transcript/words.ts';
import { roundToThousandths } from '../clock.ts';
import { MOST_SECONDS } from '../limits.ts';

const PARAGRAPH_PAUSE_SECONDS = 1;
const LONG_PARAGRAPH_WORDS = 60;

export function untimedWords(text: string): DraftWord[] {
  return splitWords(text.replace(/[\u00ad\u200b\u2060]/g, '')).map((word) => ({ text: word }));
}

/** Shares the span among the words by their length. */
export function spreadWords<Word extends DraftWord>(words: Word[], span: Span): (Word & Span)[] {
  const weights = words.map((word) => lettersOf(word.text).length || 0.5);
  const step = (span.end - span.start) / weights.reduce((sum, weight) => sum + weight, 0);
  let passed = 0;
  return words.map((word, index) => {
    const start = roundToThousandths(span.start + passed * step);
    passed += weights[index];
    return { ...word, start, end: roundToThousandths(span.start + passed * step) };
  });
}

/** A piece of several words as single words. */
export function splitPiece(piece: DraftWord): DraftWord[] {
  const words = untimedWords(piece.text);
  if (words.length <= 1) return words.map((word) => ({ ...piece, ...word }));
  const { start, end, confidence } = piece;
  const rated = words.map((word) => ({ ...word, ...(confidence !== undefined && { confidence }) }));
  if (start === undefined) return rated;
  if (end === undefined) return [{ ...rated[0], start }, ...rated.slice(1)];
  return spreadWords(rated, { start, end });
}

/**
 * The words of `text` with the times of `pieces`, which spell the same letters but may be cut
 * differently, as word pieces are. Null where the letters differ.
 */
export function timeWords(text: string, pieces: readonly DraftWord[]): DraftWord[] | null {
  const single = pieces.flatMap(splitPiece);
  const letters = single.map((piece) => lettersOf(piece.text));
  const words = untimedWords(text);
  if (letters.join('') !== words.map((word) => lettersOf(word.text)).join('')) return null;
  const pieceOfLetter = single.flatMap((piece, index) => letters[index].split('').map(() => piece));
  let passed = 0;
  return words.map((word) => {
    const from = passed;
    passed += lettersOf(word.text).length;
    const own = [...new Set(pieceOfLetter.slice(from, passed))];
    return own.length === 0 ? word : { ...mergePieces(own), text: word.text };
  });
}

export function mergePieces(pieces: readonly DraftWord[]): DraftWord {
  if (pieces.length === 1) return pieces[0];
  const confidences = pieces.flatMap((piece) => piece.confidence ?? []);
  return {
    text: pieces.map((piece) => piece.text).join(' '),
    ...spanOf(pieces),
    ...(confidences.length > 0 && { confidence: confidences.reduce((a, b) => Math.min(a, b)) }),
  };
}

export function spanOf(words: readonly DraftWord[]): Partial<Span> {
  const start = words.find((word) => word.start !== undefined)?.start;
  const end = words.findLast((word) => word.end !== undefined)?.end;
  return { ...(start !== undefined && { start }), ...(end !== undefined && { end }) };
}

/** Paragraphs for a file that has only words: cut at pauses, and long ones at a sentence's end. */
export function groupAtPauses(words: readonly DraftWord[], speaker: string | null): DraftSegment[] {
  const groups: DraftWord[][] = [];
  for (const word of words) {
    const group = groups.at(-1);
    if (group && !endsParagraph(group, word)) group.push(word);
    else groups.push([word]);
  }
  return groups.map((group) => ({ ...spanOf(group), speaker, words: group }));
}

export function checkSpan({ start, end }: Span, file: string, line?: number): void {
  if (end < start) {
    throw new InputError(file, `the end (${end} s) comes before the start (${start} s)`, line);
  }
  if (!(Math.abs(start) <= MOST_SECONDS && end <= MOST_SECONDS)) {
    throw new InputError(file, `a time is beyond the limit of ${MOST_SECONDS} seconds`, line);
  }
}

export function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

function endsParagraph(group: readonly DraftWord[], next: DraftWord): boolean {
  const last = group[group.length - 1];
  const pause = (next.start ?? NaN) - (last.end ?? last.start ?? NaN);
  if (pause >= PARAGRAPH_PAUSE_SECONDS) return true;
  const isBreak = /[.?!]$/.test(last.text) || pause >= PARAGRAPH_PAUSE_SECONDS / 4;
  return group.length >= LONG_PARAGRAPH_WORDS && isBreak;
}
