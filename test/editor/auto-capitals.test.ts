import { EditorState } from '@codemirror/state';
import { expect, it } from 'vitest';
import { finishedWord, withSentenceCapital } from '../../renderer/editor/text/auto-capitals.ts';

it.each([
  ['', 'É'],
  ['so\n', 'É'],
  ['It hurts. ', 'É'],
  ['Why? “', 'É'],
  ['example.', 'é'],
  ['It hurts, ', 'é'],
  ['e.g. ', 'é'],
  ['well... ', 'é'],
])('types é after %j as %s', (doc, expected) => {
  expect(withSentenceCapital(EditorState.create({ doc }), doc.length, 'é')).toBe(expected);
});

it.each([
  ['so i ', 'i'],
  ["so i'm,", "i'm"],
  ['to (london)', 'london'],
  ['so i', null],
  ['an iPhone ', null],
  ['wi-fi ', null],
])('finds the word that %j has just ended', (doc, expected) => {
  const range = finishedWord(EditorState.create({ doc }), doc.length);
  expect(range && doc.slice(range.from, range.to)).toBe(expected);
});
