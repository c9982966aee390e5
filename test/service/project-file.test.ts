import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { planResolve } from '../../core/service/editing/places.ts';
import { createApi } from '../../core/service/features.ts';
import { Workspace } from '../../core/service/workspace.ts';
import { listBackups, replaceDamagedProject, rotateBackups } from '../../core/store/backups.ts';
import { DamagedProjectError, openDatabase, storeError } from '../../core/store/database.ts';
import {
  FORMAT_VERSION,
  formatVersionOf,
  migrate,
  MIGRATIONS,
} from '../../core/store/migrations.ts';
import { textOf } from '../../core/transcript/tokens.ts';
import { tokens } from '../transcript/notation.ts';
import { openProject, SAMPLE, scratchFolder } from './support/projects.ts';

const folder = scratchFolder();
const template = join(folder, 'template.earmark');
const note = (text: string) => ({ start: 0, end: 1, text });

function copyOfTemplate(name: string): string {
  copyFileSync(template, join(folder, name));
  return join(folder, name);
}

function runSql(path: string, sql: string): void {
  new Sqlite(path).exec(sql).close();
}

beforeAll(async () => {
  const workspace = new Workspace({ projectPath: template });
  const { id } = await workspace.recordings.findOrAdd(SAMPLE);
  workspace.transcripts.write({
    recordingId: id,
    put: [{ speaker: null, tokens: tokens('And so on') }],
  });
  await workspace.close();
});

describe('a file that cannot be used', () => {
  const overwrite = (path: string, change: (bytes: Buffer) => Buffer) =>
    writeFileSync(path, change(readFileSync(path)));

  it.each<[string, (path: string) => void, RegExp]>([
    ['text', (path) => writeFileSync(path, 'my notes'), /not an Earmark project/],
    ['foreign', (path) => runSql(path, 'PRAGMA application_id = 0'), /not an Earmark project/],
    [
      'newer',
      (path) => runSql(path, `PRAGMA user_version = ${FORMAT_VERSION + 1}`),
      /newer version/,
    ],
    ['truncated', (path) => overwrite(path, (bytes) => bytes.subarray(0, 10_000)), /damaged/],
    ['scribbled', (path) => overwrite(path, (bytes) => bytes.fill(7, 12_288, 20_480)), /damaged/],
  ])('is refused untouched: %s', async (name, spoil, message) => {
    const path = copyOfTemplate(name);
    spoil(path);
    const [bytes, files] = [readFileSync(path), readdirSync(folder)];
    await expect(openProject(path)).rejects.toThrow(new RegExp(`${name}: .*${message.source}`));
    expect(readFileSync(path).equals(bytes)).toBe(true);
    expect(readdirSync(folder)).toEqual(files);
  });

  it('names the cause when the path is a folder', async () => {
    await expect(openProject(folder)).rejects.toThrow(/this is a folder/);
  });
});

describe('a write that fails', () => {
  it.each([
    ['max_page_count = 1', /the disk is full/],
    ['query_only = ON', /read-only/],
  ])(
    'says why, shows nothing as saved and leaves the project sound: %s',
    async (pragma, message) => {
      const path = copyOfTemplate(`${pragma}.earmark`);
      const workspace = new Workspace({ projectPath: path });
      const api = createApi(workspace);
      await api.setNote(1, note('kept'));
      const listener = vi.fn();
      workspace.listeners.add(listener);
      workspace.database.pragma(pragma);
      const error = await api
        .setSpeaker([1], 'x'.repeat(50_000))
        .catch((thrown) => storeError(path, thrown));
      expect(String(error)).toMatch(message);
      expect(listener).not.toHaveBeenCalled();
      await workspace.close();

      const project = await openProject(path);
      expect(await project.api.getTranscript(1)).toMatchObject({
        segments: [{ speaker: null }],
        notes: [note('kept')],
      });
      await project.close();
    },
  );
});

describe('an edit that is being worked out', () => {
  it('keeps the words that are decoded into its paragraph meanwhile', async () => {
    const workspace = new Workspace({ projectPath: copyOfTemplate('busy.earmark') });
    await workspace.correct('Spell', async () => {
      const changes = planResolve(
        workspace,
        [{ recordingId: 1, segmentId: 1, start: 1, end: 2 }],
        'then',
      );
      workspace.transcripts.write({
        recordingId: 1,
        put: [{ id: 1, speaker: null, tokens: tokens('And so on it went') }],
      });
      return changes;
    });
    expect(textOf(workspace.transcripts.segment(1).tokens)).toBe('And then on it went');
    await workspace.close();
  });
});

describe('two services on one project', () => {
  it("see each other's edits and words, and share one history", async () => {
    const path = copyOfTemplate('shared.earmark');
    const [first, second] = [await openProject(path), await openProject(path)];
    await first.api.setSpeaker([1], 'Ann');
    await second.api.setNote(1, note('from the second'));
    await second.api.updateSettings({ flagBelow: 0.25 });
    await vi.waitFor(() => expect(first.events).toContainEqual({ type: 'project' }), 30_000);
    expect(first.knowledge().flagBelow).toBe(0.25);
    await first.api.undo();
    expect(await second.api.getTranscript(1)).toMatchObject({
      segments: [{ speaker: 'Ann' }],
      notes: [],
    });
    await Promise.all([first.close(), second.close()]);
  });
});

describe('backups', () => {
  it('restores one into the open project, and keeps what it replaced as another', async () => {
    const project = await openProject(copyOfTemplate('restored.earmark'));
    const notes = async () => (await project.api.getTranscript(1)).notes.map(({ text }) => text);
    await project.api.setNote(1, note('early'));
    const backup = await project.api.createBackup();
    await project.api.setNote(1, note('late'));
    await project.api.restoreBackup(backup.id);
    expect(await notes()).toEqual(['early']);
    expect(project.events.at(-1)).toEqual({ type: 'project' });
    await project.api.undo();
    expect(await notes()).toEqual([]);
    await project.api.restoreBackup((await project.api.listBackups())[0].id);
    expect(await notes()).toEqual(['early', 'late']);
    await expect(project.api.restoreBackup('../template.earmark')).rejects.toThrow(
      /no such backup/,
    );
    await project.close();
  });

  it('makes one on closing, which can replace the project once that has lost its content', async () => {
    const path = copyOfTemplate('damaged.earmark');
    let project = await openProject(path);
    await project.api.setNote(1, note('safe'));
    await project.close();
    writeFileSync(path, '');
    await expect(openProject(path)).rejects.toThrow(DamagedProjectError);
    expect(existsSync(replaceDamagedProject(path, listBackups(path)[0].id))).toBe(true);
    project = await openProject(path);
    expect((await project.api.getTranscript(1)).notes).toMatchObject([note('safe')]);
    await project.close();
  });

  it('keeps the latest five, and the last of each of seven days', () => {
    for (let day = 10; day < 20; day++) {
      for (const hour of [10, 11, 12]) {
        writeFileSync(join(`${template}.backups`, `2999-01-${day}T${hour}-00-00-000Z.earmark`), '');
      }
    }
    rotateBackups(template);
    expect(
      listBackups(template)
        .map(({ createdAt }) => createdAt.slice(8, 13))
        .join(' '),
    ).toBe('19T12 19T11 19T10 18T12 18T11 17T12 16T12 15T12 14T12 13T12');
  });
});

describe('migrations', () => {
  it('run once each, and leave the file as it was if one fails', () => {
    const database = openDatabase(copyOfTemplate('migrated.earmark'));
    const next = [...MIGRATIONS, () => void database.exec('CREATE TABLE later (x)')];
    expect(() => migrate(database, [...next, () => void database.exec('nonsense')])).toThrow();
    expect(formatVersionOf(database)).toBe(FORMAT_VERSION);
    migrate(database, next);
    migrate(database, next);
    expect(formatVersionOf(database)).toBe(FORMAT_VERSION + 1);
    database.close();
  });
});
