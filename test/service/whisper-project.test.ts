import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { relocatedModel } from '../../core/engine/model-choice.ts';
import { wordKey } from '../../core/transcript/words.ts';
import { hasWeights, installWeights } from '../support/weights.ts';
import { openProject, repeatedSample, scratchFolder, type Project } from './support/projects.ts';

const folder = scratchFolder();
const SETTINGS = { overrides: { speakers: 'off' } } as const;

describe.skipIf(!hasWeights('whisper-base'))('the default model', () => {
  it('is Whisper once that is installed, but not for a project that was begun without it', async () => {
    const path = join(folder, 'earlier.earmark');
    const earlier = await openProject(path, SETTINGS);
    await earlier.api.addRecordings([await repeatedSample(join(folder, 'short.wav'), 2, 1)]);
    await earlier.settled();
    await earlier.close();

    const installed = installWeights('whisper-base');
    for (const [opened, model] of [
      [path, null],
      [null, installed],
    ]) {
      const project = await openProject(opened, SETTINGS);
      expect(project.knowledge().model).toBe(model);
      await project.close();
    }
    expect(relocatedModel('C:\\Users\\ann\\Earmark\\models\\whisper-base')).toBe(installed);
    rmSync(installed);
  });
});

describe.skipIf(!hasWeights('whisper-base'))('a project under Whisper', () => {
  let project: Project;
  let unbroken: object[];
  const placesOf = async (key: string) =>
    (await project.words()).filter(({ text }) => wordKey(text) === key);

  beforeAll(async () => {
    installWeights('whisper-base');
    project = await openProject(join(folder, 'whisper.earmark'), SETTINGS);
    // Each copy is too long to share a window with another.
    await project.api.addRecordings([await repeatedSample(join(folder, 'thrice.wav'), 16, 3)]);
    await project.settled();
    unbroken = (await project.words()).map(({ text, confidence }) => ({ text, confidence }));
  }, 180_000);
  afterAll(() => project.close());

  it('fixes the other places of a name that is spelled once, far from its sound', async () => {
    const [first, ...others] = await placesOf('dashwood');
    expect(others).toHaveLength(2);
    await project.api.resolve([first], 'Daiseabhuid');
    await project.settled();
    expect((await placesOf('daiseabhuid')).map(({ origin }) => origin)).toEqual([
      'typed',
      undefined,
      undefined,
    ]);
    await project.api.undo();
    await project.settled();
    expect(await placesOf('dashwood')).toHaveLength(3);
  });

  it('offers a spelling in the inbox without the punctuation of its place', async () => {
    const [place] = await placesOf('them');
    expect(place.text).toMatch(/\p{P}$/u);
    await project.api.mark([place], 'unknown');
    const [{ spellings }] = await project.api.listSoundGroups();
    expect(spellings.length).toBeGreaterThan(0);
    expect(spellings.filter((text) => /\p{P}$/u.test(text))).toEqual([]);
    await project.api.undo();
  });

  it('gives the words of one unbroken run after a cancel and a resume', async () => {
    const stopped = await openProject(join(folder, 'stopped.earmark'), SETTINGS);
    await stopped.api.addRecordings([join(folder, 'thrice.wav')]);
    await vi.waitUntil(async () => (await stopped.words()).length > 0, 120_000);
    await stopped.api.cancelRecording(1);
    const [{ progress }] = await stopped.api.listRecordings();
    expect(progress).toBeLessThan(0.9);
    await stopped.api.resumeRecording(1);
    await stopped.settled();
    expect(await stopped.words()).toMatchObject(unbroken);
    await stopped.close();
  }, 180_000);

  it('proposes the third time what was corrected twice', async () => {
    const offers = async () =>
      (await project.segments())
        .flatMap(({ tokens }) => tokens)
        .filter(({ alternatives }) => alternatives?.some((text) => text.includes('Leisure')));
    const [first, second, third] = await placesOf('leisure');
    await project.api.resolve([first], 'Leisure');
    await project.settled();
    expect(await offers()).toEqual([]);
    await project.api.resolve([second], 'Leisure');
    await project.settled();
    expect(await offers()).toMatchObject([{ kind: 'alt', start: third.start }]);
  });
});
