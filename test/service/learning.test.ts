import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { readCorrections } from '../../core/store/corrections.ts';
import {
  openProject,
  repeatedSample,
  scratchFolder,
  type Project,
  type Word,
} from './support/projects.ts';

// No dictionary has this spelling of the sample's "prudently", which the vocabulary leaves out.
const TAUGHT = 'proodently';
const VOCABULARY = new Set(
  `and mister mr john dashwood had then leisure to consider how much there might be in his power do for them`.split(
    ' ',
  ),
);

const folder = scratchFolder();
const path = join(folder, 'learning.earmark');
let project: Project;
let unknown: Word[];

const taughtWords = () => project.knowledge().added.map(({ word }) => word);
const taughtPlaces = async () => (await project.words()).filter(({ text }) => text === TAUGHT);

function corrections() {
  const database = new Sqlite(path, { readonly: true });
  const stored = readCorrections(database, 1);
  database.close();
  return stored;
}

beforeAll(async () => {
  project = await openProject(path, { overrides: { vocabulary: VOCABULARY } });
  await project.api.updateSettings({ author: 'Tester' });
  await project.api.addRecordings([await repeatedSample(join(folder, 'thrice.wav'), 7, 3)]);
  await project.settled();
  unknown = (await project.words()).filter(
    ({ kind, start }) => kind === 'unknown' && start % 9.5 > 4.5 && start % 9.5 < 5.3,
  );
  expect(unknown).toHaveLength(3);
});

afterEach(async () => {
  while ((await project.api.getHistory()).undo) await project.api.undo();
  await project.settled();
  project.events.length = 0;
});

afterAll(() => project.close());

describe('spelling an unknown word once', () => {
  it('stores the correction, fixes the other places and says so; undo unlearns it', async () => {
    await project.api.resolve([unknown[0]], TAUGHT);
    const { start, end, text: guess } = unknown[0];
    expect(corrections()).toMatchObject([{ start, end, guess, text: TAUGHT, author: 'Tester' }]);
    expect(taughtWords()).toContain(TAUGHT);
    await project.settled();
    expect((await taughtPlaces()).map(({ origin }) => origin)).toEqual([
      'typed',
      undefined,
      undefined,
    ]);
    const [{ changes }] = project.events.filter((event) => event.type === 'learned');
    expect(changes).toMatchObject({
      words: [TAUGHT],
      places: [{ text: TAUGHT }, { text: TAUGHT }],
    });

    await project.api.undo();
    await project.settled();
    expect([taughtWords(), corrections(), await taughtPlaces()]).toEqual([[], [], []]);
    expect(project.knowledge().projectModel).toBeUndefined();
  });

  it('finishes fixing the other places when the project is opened again', async () => {
    await project.api.resolve([unknown[0]], TAUGHT);
    await project.close();
    project = await openProject(path, { overrides: { vocabulary: VOCABULARY } });
    expect(await taughtPlaces()).toHaveLength(1);
    await project.settled();
    expect(await taughtPlaces()).toHaveLength(3);
  });

  it('leaves alone what a person typed elsewhere', async () => {
    await project.api.resolve([unknown[2]], 'power');
    await project.api.resolve([unknown[0]], TAUGHT);
    await project.settled();
    expect(await taughtPlaces()).toHaveLength(2);
    expect((await project.words()).find(({ start }) => start === unknown[2].start)?.text).toBe(
      'power',
    );
  });

  it('learns as well after the cache was cleared', async () => {
    await project.api.clearCache();
    expect((await project.api.getCacheUse()).bytes).toBe(0);
    await project.api.resolve([unknown[0]], TAUGHT);
    await project.settled();
    expect(await taughtPlaces()).toHaveLength(3);
  });

  it('forgets a half-typed word, and keeps the first guess in the correction', async () => {
    await project.retype(0, (text) => text.replace(unknown[0].text, 'prood'));
    expect(taughtWords()).toContain('prood');
    await project.retype(0, (text) => text.replace('prood', TAUGHT));
    expect(taughtWords()).toContain(TAUGHT);
    expect(taughtWords()).not.toContain('prood');
    expect(corrections()).toMatchObject([{ guess: unknown[0].text, text: TAUGHT }]);
  });

  it('takes back the automatic fixes alone, and no later search repeats them', async () => {
    await project.api.resolve([unknown[0]], TAUGHT);
    await project.settled();
    const [{ changes }] = project.events.filter((event) => event.type === 'learned');
    await project.api.undoLearnedChanges(changes.id);
    await project.api.searchRecordingAgain(1);
    expect(await taughtPlaces()).toHaveLength(1);
    expect(taughtWords()).toContain(TAUGHT);
    await project.api.undo();
    expect(await taughtPlaces()).toHaveLength(3);
  });
});
