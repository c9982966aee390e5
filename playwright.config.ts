import { join } from 'node:path';
import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'test/window',
  testMatch: '*.spec.ts',
  globalSetup: './test/window/support/build.ts',
  outputDir: join(process.env.EARMARK_BUILD ?? '.', 'test-results'),
  workers: 1,
  timeout: 420_000,
  expect: { timeout: 90_000 },
  use: { actionTimeout: 90_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
