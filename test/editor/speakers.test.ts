import { expect, it } from 'vitest';
import { seatSpeakers } from '../../renderer/editor/speakers.ts';

it('seats named speakers in place of unused ones', () => {
  expect(seatSpeakers(['Speaker 1', 'Speaker 2'], ['Doctor', 'Patient', 'Nurse'])).toEqual([
    'Doctor',
    'Patient',
    'Nurse',
  ]);
});

it('keeps a speaker on their key when another comes first in the text', () => {
  expect(seatSpeakers(['Doctor', 'Patient'], ['Patient', 'Doctor'])).toEqual(['Doctor', 'Patient']);
  expect(seatSpeakers(['Speaker 1', 'Speaker 2'], ['Speaker 2'])).toEqual([
    'Speaker 1',
    'Speaker 2',
  ]);
});

it('gives the seat back when a renaming is undone', () => {
  expect(seatSpeakers(['Doctor', 'Guest'], ['Doctor', 'Patient'])).toEqual(['Doctor', 'Patient']);
});
