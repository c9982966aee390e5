import { standardKeymap } from '@codemirror/commands';
import type { Extension } from '@codemirror/state';
import { keymap, type EditorView } from '@codemirror/view';

function splitParagraph(view: EditorView): boolean {
  const { doc, selection } = view.state;
  let { from, to } = selection.main;
  while (doc.sliceString(from - 1, from) === ' ') from--;
  while (doc.sliceString(to, to + 1) === ' ') to++;
  const changes = { from, to, insert: '\n' };
  view.dispatch({ changes, selection: { anchor: from + 1 }, scrollIntoView: true });
  return true;
}

/** Joins two paragraphs with a space, where deleting the break would run two words together. */
function joinParagraphs(view: EditorView, direction: 1 | -1): boolean {
  const { head, empty } = view.state.selection.main;
  const from = direction < 0 ? head - 1 : head;
  if (!empty || !/^\S\n\S$/.test(view.state.doc.sliceString(from - 1, from + 2))) return false;
  const changes = { from, to: from + 1, insert: ' ' };
  view.dispatch({ changes, selection: { anchor: head }, scrollIntoView: true });
  return true;
}

/** To the next paragraph's start, or back to this one's and then to the one before. */
export function moveByParagraph(view: EditorView, direction: 1 | -1): boolean {
  const { doc, selection } = view.state;
  const { head } = selection.main;
  const next = Math.min(doc.lineAt(head).to + 1, doc.length);
  const anchor = direction > 0 ? next : doc.lineAt(Math.max(0, head - 1)).from;
  view.dispatch({ selection: { anchor }, scrollIntoView: true, userEvent: 'select' });
  return true;
}

export const editingKeys: Extension = keymap.of([
  { key: 'Enter', run: splitParagraph, shift: splitParagraph },
  { key: 'Backspace', run: (view) => joinParagraphs(view, -1) },
  { key: 'Delete', run: (view) => joinParagraphs(view, 1) },
  { key: 'Ctrl-ArrowDown', mac: 'Alt-ArrowDown', run: (view) => moveByParagraph(view, 1) },
  { key: 'Ctrl-ArrowUp', mac: 'Alt-ArrowUp', run: (view) => moveByParagraph(view, -1) },
  ...standardKeymap,
]);
