import { InputError } from '../../errors.ts';
import { WORD_CLASSES } from '../../transcript/types.ts';
import type { DraftSegment, DraftWord, Span } from '../../transcript/types.ts';
import { DRAFT_WARNINGS } from '../tier-labels.ts';
import { JSON_VERSION } from '../write/json.ts';
import { parseJsonValues } from './json-values.ts';
import type { DraftFile } from './source.ts';
import { checkSpan, groupAtPauses, spanOf, splitPiece, timeWords, untimedWords } from './words.ts';

type Fields = Record<string, unknown>;

const KINDS = ['word', 'filler', 'unknown', 'alt'] as const;
/** Marks of whisper.cpp and Whisper, such as [_BEG_] and <|endoftext|>. */
const CONTROL_TOKEN = /^(\[_\w+\]|<\|.*\|>)$/;

/** Earmark's own JSON, and that of Whisper, WhisperX, whisper-timestamped, whisper.cpp and Vosk. */
export function parseJsonDraft(text: string, file: string): DraftFile {
  const values = parseJsonValues(text, file);
  const parts = objectsIn(values.flat());
  const isKnown = (part: Fields): boolean =>
    typeof part.text === 'string' ||
    ['segments', 'transcription', 'monologues', 'result', 'alternatives', 'words', 'word'].some(
      (key) => Array.isArray(part[key]) || (key === 'word' && key in part),
    );
  if (!parts.some(isKnown)) {
    const makers = 'Earmark, Whisper, WhisperX, whisper-timestamped, whisper.cpp or Vosk';
    throw new InputError(file, `this JSON is not a transcript from ${makers}`);
  }
  if (isOwn(parts[0])) return readOwn(parts[0], file);
  if (parts.every((part) => 'word' in part)) {
    return { segments: groupAtPauses(piecesOf(parts, file).flatMap(splitPiece), null) };
  }
  return { segments: parts.flatMap((part) => segmentsOf(part, file)) };
}

function isOwn(root: Fields): boolean {
  return typeof root.version === 'number' && 'audio' in root && Array.isArray(root.segments);
}

function readOwn(root: Fields, file: string): DraftFile {
  if (Number(root.version) > JSON_VERSION) {
    throw new InputError(file, `it is version ${root.version}, from a newer Earmark; update first`);
  }
  const segments = objectsIn(root.segments).map((segment, index) => {
    const tokens = objectsIn(segment.tokens);
    if (!Array.isArray(segment.tokens) || tokens.some(({ text }) => typeof text !== 'string')) {
      throw new InputError(file, `segment ${index + 1} needs "tokens" that each have a "text"`);
    }
    const words = tokens.map((token) => ownToken(token, file));
    return { ...timesOf(segment, file), speaker: speakerOf(segment), words };
  });
  const notes = objectsIn(root.notes).map((note) => ({
    start: 0,
    end: 0,
    ...timesOf(note, file),
    text: textOf(note.text),
  }));
  const duration = typeof root.duration === 'number' ? root.duration : undefined;
  return { audio: textOf(root.audio), duration, segments, notes, warnings: textsIn(root.warnings) };
}

function ownToken(token: Fields, file: string): DraftWord {
  const wordClass = WORD_CLASSES.find((name) => name === token.wordClass);
  const warning = DRAFT_WARNINGS.find((name) => name === token.warning);
  return {
    ...piecesOf([token], file)[0],
    kind: KINDS.find((kind) => kind === token.kind) ?? 'word',
    ...(Array.isArray(token.phones) && { phones: textsIn(token.phones) }),
    ...(Array.isArray(token.alternatives) && { alternatives: textsIn(token.alternatives) }),
    ...(wordClass && { wordClass }),
    ...(warning && { warning }),
  };
}

function segmentsOf(part: Fields, file: string): DraftSegment[] {
  const listed = objectsIn(part.segments ?? part.transcription ?? part.monologues ?? part.chunks);
  if (listed.length === 0) {
    const [best = part] = objectsIn(part.alternatives);
    const segment = segmentOf(best, file);
    const isWholeRecording = 'words' in part && segment.speaker === null && !('start' in part);
    return isWholeRecording ? groupAtPauses(segment.words, null) : [segment];
  }
  const segments = listed.map((segment) => segmentOf(segment, file));
  // OpenAI's service lists the timed words beside the segments.
  const allText = segments.flatMap((segment) => segment.words.map((word) => word.text)).join(' ');
  const timed = part.words ? timeWords(allText, piecesOf(part.words, file)) : null;
  if (!timed) return segments;
  let passed = 0;
  return segments.map((segment) => {
    passed += segment.words.length;
    return { ...segment, words: timed.slice(passed - segment.words.length, passed) };
  });
}

function segmentOf(segment: Fields, file: string): DraftSegment {
  const listed = objectsIn(segment.words ?? segment.result ?? segment.terms ?? segment.tokens);
  const pieces = piecesOf(listed, file).filter((piece) => !CONTROL_TOKEN.test(piece.text));
  const text = textOf(segment.text);
  // The text has the last word, as that is where a person makes corrections.
  const words =
    text.trim() === ''
      ? pieces.flatMap(splitPiece)
      : (timeWords(text, pieces) ?? untimedWords(text));
  const speaker = speakerOf(segment) ?? speakerOf(listed[0] ?? {});
  return { ...spanOf(words), ...timesOf(segment, file), speaker, words };
}

function piecesOf(list: unknown, file: string): DraftWord[] {
  return objectsIn(list).map((piece) => {
    const confidence =
      piece.confidence ?? piece.probability ?? piece.score ?? piece.conf ?? piece.p;
    const isProbability = typeof confidence === 'number' && confidence >= 0 && confidence <= 1;
    return {
      text: textOf(piece.word ?? piece.text),
      ...timesOf(piece, file),
      ...(isProbability && { confidence }),
    };
  });
}

function timesOf(item: Fields, file: string): Partial<Span> {
  const [offsets] = objectsIn([item.offsets]);
  const pair = Array.isArray(item.timestamp) ? item.timestamp : [item.start, item.end];
  const written: unknown[] = offsets ? [offsets.from, offsets.to] : pair;
  const [start, end] = written.map((time) => {
    if (time === undefined || time === null) return undefined;
    const value = typeof time === 'string' || typeof time === 'number' ? Number(time) : NaN;
    if (Number.isNaN(value)) {
      throw new InputError(file, `${JSON.stringify(time).slice(0, 40)} is not a time in seconds`);
    }
    return Math.max(0, offsets ? value / 1000 : value);
  });
  if (start === undefined) return {};
  // Whisper now and then ends a word before its start, which is no reason to refuse the draft.
  const span = { start, end: Math.max(start, end ?? start) };
  checkSpan(span, file);
  return end === undefined ? { start } : span;
}

function speakerOf({ speaker }: Fields): string | null {
  return typeof speaker === 'number' ? String(speaker) : textOf(speaker).trim() || null;
}

function textOf(value: unknown): string {
  return typeof value === 'string' ? value.normalize('NFC') : '';
}

function textsIn(list: unknown): string[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];
}

function objectsIn(list: unknown): Fields[] {
  return Array.isArray(list) ? list.filter((item) => typeof item === 'object' && item) : [];
}
