import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it } from 'vitest';
import type { SoundGroup } from '../../core/service/api/inbox.ts';
import { openProject, type Project, repeatedSample, scratchFolder } from './support/projects.ts';

// The sample's first sentence, without its "prudently".
const VOCABULARY = new Set(
  'and mister mr john dashwood had then leisure to consider how much there might be in his power do for them'.split(
    ' ',
  ),
);

const folder = scratchFolder();
let project: Project;
let group: SoundGroup;

const isPrudently = ({ occurrences }: SoundGroup) =>
  occurrences.some(({ after }) => after.startsWith('in his power'));
const groups = async () => (await project.api.listSoundGroups()).filter(isPrudently);
const sizes = async () => (await groups()).map(({ occurrences }) => occurrences.length);

beforeAll(async () => {
  project = await openProject(null, { overrides: { vocabulary: VOCABULARY } });
  await project.api.addRecordings([
    await repeatedSample(join(folder, 'twice.wav'), 7, 2),
    await repeatedSample(join(folder, 'once.wav'), 7, 1),
  ]);
  await project.settled();
  [group] = await groups();
});

afterEach(async () => {
  while ((await project.api.getHistory()).undo) await project.api.undo();
  await project.settled();
});

afterAll(() => project.close());

it('groups one word across recordings, and proposes its spelling', () => {
  expect(group.occurrences.map(({ recordingName }) => recordingName)).toEqual([
    'twice.wav',
    'twice.wav',
    'once.wav',
  ]);
  expect(group.spellings).toContain('prudently');
});

it('splits a group and merges it again', async () => {
  await project.api.groupOccurrences(group.occurrences.slice(2));
  expect(await sizes()).toEqual([2, 1]);
  await project.api.groupOccurrences(group.occurrences);
  expect(await sizes()).toEqual([3]);
  await project.api.undo();
  expect(await sizes()).toEqual([2, 1]);
});

it('spells, teaches and labels a group in one step of undo', async () => {
  await project.api.spellOccurrences(group.occurrences, {
    text: 'Proodently',
    gloss: 'with care',
    wordClass: 'other',
  });
  const word = await project.api.getWord('proodently');
  expect(word).toMatchObject({
    origin: 'taught',
    gloss: 'with care',
    wordClass: 'other',
    count: 3,
  });
  expect(word?.pronunciations[0].slice(0, 3)).toEqual(['P', 'R', 'UW']);
  expect(word?.examples).toHaveLength(3);
  expect(await sizes()).toEqual([]);
  await project.api.undo();
  await project.settled();
  expect(await project.api.getWord('proodently')).toBeNull();
  expect(await sizes()).toEqual([3]);
});

it('takes in the known words that hid a part of the word', async () => {
  const [john] = (await project.words(2)).filter(({ text }) => text === 'John');
  await project.api.mark([john], 'unknown');
  await project.api.spellOccurrences([john], { text: 'Jondashwood' });
  expect(await project.text(2)).toMatch(/Jondashwood had then/);
});

it('keeps phones that a person gave', async () => {
  const pronunciations = [['P', 'R', 'UW', 'N', 'L', 'IY']];
  await project.api.spellOccurrences(group.occurrences, { text: 'proodently', pronunciations });
  expect(await project.api.getWord('proodently')).toMatchObject({ pronunciations });
});

it('teaches a word in another script by ear', async () => {
  await project.api.spellOccurrences(group.occurrences.slice(0, 1), { text: 'прудентли' });
  const word = await project.api.getWord('прудентли');
  expect(word?.pronunciations[0]).toEqual(group.occurrences[0].phones);
});

it.each(['them', 'pru-', '1984', 'john-them', 'um', '[inaudible]'])(
  'teaches nothing from "%s"',
  async (text) => {
    await project.api.spellOccurrences(group.occurrences.slice(0, 1), { text });
    expect(project.knowledge().added).toEqual([]);
  },
);

it('finds a sound from its spelling, and from an occurrence', async () => {
  const bySpelling = await project.api.searchBySound({ text: 'konsidder' }, 3);
  expect(bySpelling.matches.map(({ text }) => text)).toEqual(['consider', 'consider', 'consider']);
  const byEar = await project.api.searchBySound({ place: group.occurrences[0] }, 3);
  expect(byEar.matches.map(({ kind }) => kind)).toEqual(['unknown', 'unknown', 'unknown']);
});
