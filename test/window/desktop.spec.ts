import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSamples } from '../../core/audio/decode.ts';
import { SAMPLE_RATE } from '../../core/audio/types.ts';
import { wave } from '../audio/support.ts';
import { commandLine } from './support/app.ts';
import { SAMPLE, expect, expectAccessible, test } from './support/index.ts';
import { defaultProject, query, storedText } from './support/project.ts';

/** Starts the app a second time, as "Open with" does, and waits until that process has left. */
async function openWith(home: string, file: string) {
  const executable = process.env.EARMARK_EXECUTABLE;
  const { executablePath, args, env } = await commandLine({ home, files: [file], executable });
  const [status] = await once(spawn(executablePath, args, { env, stdio: 'ignore' }), 'exit');
  expect(status).toBe(0);
}

test('projects are made and found again, each in one window', async ({ home, app }) => {
  const { page } = app;
  const fieldwork = join(home, 'Field work é.earmark');
  await app.willSaveAs(fieldwork);
  await app.menu('project.new');
  await expect(page).toHaveTitle(/Field work é/);
  await openWith(home, SAMPLE);
  await app.transcribed(SAMPLE);
  await openWith(home, fieldwork);
  expect(storedText(fieldwork)).toContain('leisure');
  expect(app.electron.windows()).toHaveLength(1);

  await page.getByTitle('Switch project').click();
  await expectAccessible(page);
  await page.getByRole('button', { name: /^My recordings/ }).click();
  await expect(page).toHaveTitle(/My recordings/);
  await expect(app.recording(SAMPLE)).toHaveCount(0);

  const opening = app.electron.waitForEvent('window');
  await openWith(home, fieldwork);
  await expect(await opening).toHaveTitle(/Field work é/);
  await app.menu('project.recent.0');
  expect(await Promise.all(app.electron.windows().map((shown) => shown.title()))).toEqual([
    'My recordings – Earmark',
    'Field work é – Earmark',
  ]);
});

test('quitting keeps the last words and the window’s place; moved audio is relinked', async ({
  home,
  launch,
}) => {
  const [talk, moved] = [join(home, 'talk.flac'), join(home, 'moved.flac')];
  copyFileSync(SAMPLE, talk);
  const app = await launch({ files: [talk] });
  await app.transcribed(talk);
  const bounds = { x: 40, y: 50, width: 1000, height: 640 };
  await app.main.evaluate(
    ({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to),
    bounds,
  );
  await app.transcript.focus();
  await app.page.keyboard.press('ControlOrMeta+End');
  await app.page.keyboard.insertText(' farewell');
  await app.quit();
  expect(storedText(defaultProject(home))).toContain('farewell');

  renameSync(talk, moved);
  const reopened = await launch();
  const kept = await reopened.main.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].getBounds(),
  );
  expect(kept).toMatchObject({ width: 1000, height: 640 });
  await reopened.page.getByRole('button', { name: 'Show the recordings' }).click();
  await expect(reopened.recording(talk)).toContainText('Audio missing');
  await reopened.willPick(moved);
  await reopened.page.getByRole('button', { name: 'Find the file…' }).click();
  await expect(reopened.page.getByText('no longer at')).toBeHidden();
  expect(query(defaultProject(home), 'SELECT path FROM recordings')).toEqual([{ path: moved }]);
});

test('a backup is restored from Settings, and in place of a damaged file', async ({
  home,
  launch,
}) => {
  const project = defaultProject(home);
  const app = await launch({ files: [SAMPLE] });
  const { page } = app;
  await app.transcribed(SAMPLE);
  await app.append('kept');
  await app.show('Settings');
  const restore = page.getByRole('button', { name: 'Restore…' });
  await page.getByRole('button', { name: 'Back up now' }).click();
  await expect(page.getByText('Backed up')).toBeVisible();
  await app.menu('view.editor');
  await app.append('regretted');

  await app.show('Settings');
  await restore.first().click();
  await page.getByRole('dialog').getByRole('button', { name: 'Restore' }).click();
  await expect(page.getByText('Restored the backup')).toBeVisible();
  await app.menu('view.editor');
  await expect(app.transcript).toContainText(/kept$/);
  expect(storedText(project)).not.toContain('regretted');
  await app.quit();

  const damaged = readFileSync(project).fill(0xff, 2000);
  writeFileSync(project, damaged);
  const refused = await launch();
  await expect(refused.page.getByRole('alert')).toContainText(/My recordings\.earmark: .*damaged/);
  await expectAccessible(refused.page);
  expect(readFileSync(project).equals(damaged)).toBe(true);
  await refused.page
    .getByRole('button', { name: /^Restore the backup/ })
    .first()
    .click();
  await expect(refused.transcript).toContainText('kept');
});

test('a project from a newer version is refused untouched', async ({ home, launch }) => {
  const app = await launch();
  await app.quit();
  const newer = readFileSync(defaultProject(home));
  const USER_VERSION_OFFSET = 60;
  newer.writeUInt32BE(999, USER_VERSION_OFFSET);
  const path = join(home, 'future.earmark');
  writeFileSync(path, newer);

  const { page } = await launch({ files: [path] });
  await expect(page.getByRole('alert')).toContainText(/future\.earmark: a newer version/);
  await page.getByRole('button', { name: /^My recordings/ }).click();
  await expect(page).toHaveTitle(/My recordings/);
  expect(readFileSync(path).equals(newer)).toBe(true);
});

test('a file that is let go just as the drop zone appears under it is taken', async ({ app }) => {
  await app.drop([SAMPLE], { moves: 1 });
  await expect(app.recording(SAMPLE)).toBeVisible({ timeout: 20_000 });
});

test('a stereo file dropped as two speakers; settings are kept and the cache clears', async ({
  home,
  app,
}, info) => {
  const { page } = app;
  const speech = await readSamples(SAMPLE);
  const turn = Math.round(7.1 * SAMPLE_RATE);
  const call = join(home, 'call.wav');
  writeFileSync(call, wave([speech.slice().fill(0, turn), speech.slice().fill(0, 0, turn)]));
  await app.drop([call], { x: (await page.evaluate(() => innerWidth)) - 120 });
  await app.transcribed(call);
  const turns = query<{ speaker: string; words: string }>(
    defaultProject(home),
    'SELECT speaker, words FROM segments ORDER BY start',
  );
  expect(turns[0].words).toContain('leisure');
  expect(turns.at(-1)!.words).toContain('himself');
  expect(new Set(turns.map(({ speaker }) => speaker)).size).toBe(2);

  await app.show('Settings');
  const cache = page.getByRole('region', { name: 'Cache' });
  await expect(cache).toContainText(/[1-9][\d.]* [kM]B of at most/);
  await page.getByRole('button', { name: 'Clear the cache' }).click();
  await expect(cache.getByText(/^0 kB of at most/)).toBeVisible();
  await page.getByLabel('Your name').fill('Second reader');
  await page.getByLabel('Your name').press('Tab');
  await page.getByText('Strict verbatim').click();
  await page.screenshot({ path: info.outputPath('settings.png') });
  await page.getByText('Advanced').click();
  await page.getByLabel('Unknown-word model').selectOption('Phone loop');
  await expect(page.getByText('Any sounds in any order.')).toBeVisible();
  const stored = JSON.stringify(query(defaultProject(home), 'SELECT * FROM settings'));
  expect(stored).toContain('Second reader');
  expect(stored).toContain('phone-loop');
  expect(stored).toMatch(/repeats.{1,16}heard/);
});
