import type { StoredSegment } from '../../core/service/api/recordings.ts';
import type { Token } from '../../core/transcript/types.ts';
import { isFiller, splitWords } from '../../core/transcript/words.ts';
import { layOut } from '../../renderer/editor/text/layout.ts';

/** Words a second apart. `?word` is unknown, and `word~0.3` has that confidence. */
export function tokensOf(text: string, start = 0): Token[] {
  return splitWords(text).map((written, index) => {
    const [word, confidence = '1'] = written.replace(/^\?/, '').split('~');
    const kind = written.startsWith('?') ? 'unknown' : isFiller(word) ? 'filler' : 'word';
    const time = start + index;
    return { kind, text: word, start: time, end: time + 0.9, confidence: Number(confidence) };
  });
}

/** Paragraphs that start 100 seconds apart, with ids from 1. */
export function segmentsOf(...texts: string[]): StoredSegment[] {
  return texts.map((text, index) => {
    const start = 100 * index;
    const tokens = tokensOf(text, start);
    return { id: index + 1, speaker: null, start, end: tokens.at(-1)?.end ?? start, tokens };
  });
}

export function layoutOf(...texts: string[]) {
  return layOut(segmentsOf(...texts), { flagBelow: 0.5, hideFillers: false });
}
