import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App } from './support/app.ts';
import { builtApp } from './support/build.ts';
import { SAMPLE, expect, test } from './support/index.ts';
import { storedText } from './support/project.ts';

/** Electron is a Chromium too: a window with its own session and no preload script is a tab. */
async function openTab({ electron, main, home }: App, url: string) {
  const opening = electron.waitForEvent('window');
  await main.evaluate(
    async ({ BrowserWindow }, { url, home }) => {
      const tab = new BrowserWindow({
        width: 1300,
        height: 800,
        webPreferences: { partition: 'tab' },
      });
      tab.webContents.session.on('will-download', (_, item) =>
        item.setSavePath(`${home}/${item.getFilename()}`),
      );
      await tab.loadURL(url);
    },
    { url, home },
  );
  return new App({ electron, main, home, page: await opening });
}

test('without a display, earmark says so and serves the same app to a browser', async ({
  app,
  home,
}) => {
  const project = join(home, 'served.earmark');
  const server = spawn(
    process.execPath,
    [
      join(builtApp().folder, 'dist', 'cli.cjs'),
      ...(process.platform === 'linux' ? [] : ['serve', '--project']),
      project,
    ],
    {
      env: { ...process.env, EARMARK_HOME: home, DISPLAY: '', WAYLAND_DISPLAY: '' },
    },
  );
  let messages = '';
  server.stderr.on('data', (chunk) => (messages += chunk));
  const ended = once(server, 'close');
  try {
    const [url] = await once(server.stdout, 'data');
    const tab = await openTab(app, String(url).trim());
    await expect(tab.page).toHaveTitle(/served/);
    await tab.drop([SAMPLE]);
    await tab.transcribed(SAMPLE);
    await tab.append('browsed');
    expect(storedText(project)).toContain('browsed');

    await tab.page.keyboard.press('ControlOrMeta+Shift+P');
    await tab.page.getByRole('textbox', { name: 'Find a command' }).fill('export');
    await tab.page.keyboard.press('Enter');
    const dialog = tab.page.getByRole('dialog', { name: /^Export/ });
    await dialog.getByRole('radio', { name: /^Text\b/ }).check();
    await dialog.getByRole('button', { name: /^Export/ }).click();
    await expect(() =>
      expect(readFileSync(join(home, 'sample.txt'), 'utf8')).toContain('browsed'),
    ).toPass();

    server.kill();
    await expect(tab.page.getByText('Earmark has stopped')).toBeVisible();
    expect(tab.errors).toEqual([]);
  } finally {
    if (!server.killed) server.kill();
  }
  expect(await ended).toEqual([0, null]);
  if (process.platform === 'linux') expect(messages).toMatch(/^There is no display, .*\n$/);
});
