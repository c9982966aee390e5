import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openDatabase } from '../../core/store/database.ts';
import { openProject, SAMPLE, scratchFolder, type Project } from '../service/support/projects.ts';

const folder = scratchFolder();
const projectPath = join(folder, 'p.earmark');
const SLOW = 120_000;
let project: Project;

function file(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const DOSES = ['two', 'five', 'ten', 'twenty', 'forty'];
const notes = file(
  'notes.txt',
  DOSES.map((dose) => `She takes ${dose} milligrams of Zorbitrex for her pain.\n`)
    .join('')
    .repeat(8),
);
const captions = file(
  'talk.srt',
  '1\n00:00:01,000 --> 00:00:02,000\n<i>The flumberry</i> is ripe.\n',
);
const probe = file('probe.txt', 'She takes ten milligrams for her pain.');

async function perplexity(api = project.api) {
  return (await api.measurePerplexity([probe])).perplexity!;
}

beforeAll(async () => {
  project = await openProject(projectPath);
});
afterAll(() => project.close());

test(
  'documents are learned, bad ones refused, and undo unlearns them',
  { timeout: SLOW },
  async () => {
    const { api } = project;
    const before = await perplexity();
    const bad = [
      file('blank.txt', ' ... \n'),
      join(folder, 'absent.txt'),
      file('m.txt', '\\data\\\nngram 1=5\n'),
    ];
    const { added, refused } = await api.addDocuments([notes, ...bad, captions, notes]);
    expect(added.map(({ name, size }) => [name, size])).toEqual([
      ['notes.txt', 360],
      ['talk.srt', 4],
    ]);
    expect(refused).toEqual([
      expect.stringContaining('blank.txt: '),
      expect.stringContaining('absent.txt: no such file'),
      expect.stringContaining('m.txt: this is an ARPA language model'),
    ]);
    expect(project.events).toContainEqual({
      type: 'warning',
      message: expect.stringContaining('has this already'),
    });
    const after = await perplexity();
    expect(after).toBeLessThan(before / 5);

    await api.undo();
    await project.settled();
    expect([await perplexity(), await api.getProjectModel()]).toEqual([before, null]);
    await api.redo();
    await project.settled();
    expect(await perplexity()).toBe(after);
  },
);

test('their new words are offered until the vocabulary has them', { timeout: SLOW }, async () => {
  const { api } = project;
  expect(await api.listOfferedWords()).toEqual([
    { text: 'Zorbitrex', count: 40 },
    { text: 'flumberry', count: 1 },
  ]);
  await api.saveWords([{ text: 'Zorbitrex' }]);
  expect(await api.listOfferedWords()).toEqual([{ text: 'flumberry', count: 1 }]);
});

test('the model is rebuilt from the project file alone', { timeout: SLOW }, async () => {
  await project.settled();
  const before = await perplexity();
  await project.close();
  const database = openDatabase(projectPath);
  database.exec('DELETE FROM language_model');
  database.close();
  project = await openProject(projectPath);
  expect(await project.api.retrainLanguageModel()).toMatchObject({
    documentWords: 364,
    reviewedWords: 0,
  });
  expect(await perplexity()).toBe(before);
});

test(
  "a project's model moves to another project as ARPA, in any case of letters",
  { timeout: SLOW },
  async () => {
    const packed = join(folder, 'own.arpa.gz');
    await expect(project.api.exportLanguageModel(projectPath, 'project')).rejects.toThrow(
      'p.earmark',
    );
    await project.api.exportLanguageModel(packed, 'project');
    const text = gunzipSync(readFileSync(packed)).toString();
    const shouted = file(
      'OWN.lm',
      text.replace(/\t.*/g, (ngram) => ngram.toUpperCase()),
    );
    const other = await openProject(null);
    try {
      await expect(other.api.exportLanguageModel(packed, 'project')).rejects.toThrow(
        'no model of its own',
      );
      const before = await perplexity(other.api);
      const { added } = await other.api.importLanguageModel(shouted);
      expect(await perplexity(other.api)).toBeLessThan(before / 5);
      expect(await other.api.listOfferedWords()).toContainEqual({ text: 'zorbitrex', count: 0 });
      await other.api.removeLanguageSources([added[0].id]);
      expect(await perplexity(other.api)).toBe(before);
      await expect(other.api.removeLanguageSources([added[0].id])).rejects.toThrow(
        'no document or model',
      );
    } finally {
      await other.close();
    }
  },
);

test(
  'only reviewed words are learned from, and only changes count as corrections',
  { timeout: SLOW },
  async () => {
    const { api } = project;
    const [{ id }] = (await api.addRecordings([SAMPLE])).added;
    await project.settled();
    expect(await api.retrainLanguageModel()).toMatchObject({ reviewedWords: 0 });

    const words = (await project.words()).filter(({ kind }) => kind === 'word');
    await api.confirm(words.slice(0, 6));
    await api.resolve([words[12]], 'pineapple');
    await project.settled();
    const { recordings, projectModel, coverage } = await api.getLanguageStatistics();
    expect(projectModel).toMatchObject({ reviewedWords: 7 });
    expect(recordings).toMatchObject([{ recordingId: id, reviewedWords: 7, corrections: 1 }]);
    expect(recordings[0].correctionsPer100Words).toBe(100 / recordings[0].words);
    expect(coverage).toBeGreaterThan(0.9);
  },
);
