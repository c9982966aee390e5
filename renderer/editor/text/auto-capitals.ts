import type { EditorState } from '@codemirror/state';
import { capitalize } from '../../../core/transcript/capitals.ts';
import { endsSentence } from '../../../core/transcript/tokens.ts';
import { splitWords } from '../../../core/transcript/words.ts';
import type { TextRange } from './token-positions.ts';

const SMALL_WORD_BEFORE_BREAK = /(?<=^|[\s"“(])\p{Ll}[\p{Ll}'’]*(?=[\s,.;:?!"”)]$)/u;

/** A typed letter as it should stand at a position: a capital where it starts a sentence. */
export function withSentenceCapital(state: EditorState, position: number, typed: string): string {
  const before = state.sliceDoc(state.doc.lineAt(position).from, position);
  const opening = before.replace(/["“(]+$/, '');
  const lastWord = splitWords(opening).at(-1);
  const startsOne = lastWord === undefined || (opening.endsWith(' ') && endsSentence(lastWord));
  return startsOne && /^\p{Ll}$/u.test(typed) ? capitalize(typed) : typed;
}

/** The word in small letters that the character before `position` has just ended. */
export function finishedWord(state: EditorState, position: number): TextRange | null {
  const line = state.doc.lineAt(position);
  const match = SMALL_WORD_BEFORE_BREAK.exec(state.sliceDoc(line.from, position));
  return match && { from: line.from + match.index, to: position - 1 };
}
