/**
 * Times the real window from a dropped file to its first words, each time in a new project.
 * Usage: node test/bench/first-words.ts SPEECH_FOLDER
 */
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { readManifest } from '../../core/formats/manifest.ts';
import { launchApp, removeHome } from '../window/support/app.ts';
import buildApp from '../window/support/build.ts';

const RUNS = 3;
/** A person needs at least this long to find a file. */
const SETTLING_MILLISECONDS = 2000;

buildApp();
for (const { id, audio } of readManifest(join(process.argv[2], 'interviews.tsv')).slice(0, RUNS)) {
  const startedAt = performance.now();
  const app = await launchApp();
  const opening = (performance.now() - startedAt) / 1000;
  await delay(SETTLING_MILLISECONDS);
  const droppedAt = performance.now();
  await app.drop([audio]);
  await app.page.waitForFunction(() => document.querySelector('.transcript .token'), null, {
    timeout: 120_000,
  });
  const firstWords = (performance.now() - droppedAt) / 1000;
  console.log(
    `${id}: window in ${opening.toFixed(2)} s, first words in ${firstWords.toFixed(2)} s`,
  );
  await app.quit();
  removeHome(app.home);
}
