import { createRequire } from 'node:module';
import { readFileSync } from 'node:fs';
import { test as base, expect, type Page } from '@playwright/test';
import type { AxeResults } from 'axe-core';

import { launchApp, makeHome, removeHome, type App, type LaunchOptions } from './app.ts';

export { expect, type App };

export { SAMPLE } from './project.ts';

interface Fixtures {
  /** The app's data folder, new for each test; also a place for the test's own files. */
  home: string;
  /** Starts the app in `home`. Call it again after `quit` to reopen. */
  launch: (options?: LaunchOptions) => Promise<App>;
  app: App;
}

/** Fails any test during which the page threw. EARMARK_EXECUTABLE names a packaged app to test. */
export const test = base.extend<Fixtures>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright requires this form.
  home: async ({}, use) => {
    const home = makeHome();
    await use(home);
    removeHome(home);
  },
  launch: async ({ home }, use, info) => {
    const apps: App[] = [];
    await use(async (options) => {
      apps.push(await launchApp({ home, executable: process.env.EARMARK_EXECUTABLE, ...options }));
      return apps.at(-1)!;
    });
    if (info.status !== info.expectedStatus) {
      const path = info.outputPath('failure.png');
      await apps
        .at(-1)
        ?.page.screenshot({ path, timeout: 10_000 })
        .catch(() => undefined);
    }
    for (const app of apps) await app.quit();
    expect(apps.flatMap(({ errors }) => errors)).toEqual([]);
  },
  app: async ({ launch }, use) => use(await launch()),
});

/** Fails on any serious or critical finding of axe on the page as it stands. */
export async function expectAccessible(page: Page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'));
  const { violations } = await page.evaluate<AxeResults>('axe.run({ preload: false })');
  const findings = violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id}: ${node.target}: ${node.failureSummary}`),
    );
  expect(findings).toEqual([]);
}
