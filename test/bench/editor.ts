// Opens a three-hour recording in the real window, and times opening and typing.
// Usage: node test/bench/editor.ts SPEECH_FOLDER
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { readManifest } from '../../core/formats/manifest.ts';
import { launchApp, makeHome, removeHome, type App } from '../window/support/app.ts';
import buildApp from '../window/support/build.ts';
import { writeJoined } from './support/joined-speech.ts';
import { makeLongProject } from './support/long-project.ts';

const SENTENCE = 'and then the pain came back after I had walked up the stairs. ';
const KEYS_A_SECOND = 10;
/** Long enough for a save, so that its answer arrives among the keystrokes. */
const THINKING_MS = 720;

declare global {
  var latencies: number[];
}

/** From each key's own time stamp until the frame after it has been painted. */
function watchKeystrokes(): void {
  globalThis.latencies = [];
  addEventListener(
    'keydown',
    ({ timeStamp }) => {
      const afterPaint = (): void => void latencies.push(performance.now() - timeStamp);
      requestAnimationFrame(() => setTimeout(afterPaint));
    },
    { capture: true },
  );
}

/** What `work` cost the page's own thread, which other programs' load hardly changes. */
async function processorMilliseconds(page: Page, work: () => Promise<void>): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const read = async (): Promise<number> => {
    const { metrics } = await session.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'ThreadTime')!.value;
  };
  const before = await read();
  await work();
  const spent = (await read()) - before;
  await session.detach();
  return spent;
}

async function timeOpening(app: App): Promise<number> {
  await app.menu('view.home');
  await app.page.locator('.transcript').waitFor({ state: 'detached' });
  const button = app.recording('long.wav').getByRole('button').first();
  return button.evaluate(async (element: HTMLElement) => {
    const start = performance.now();
    element.click();
    const frame = (): Promise<number> => new Promise(requestAnimationFrame);
    const hasWave = (): boolean =>
      !!document
        .querySelector('.tracks .wave div[aria-hidden] > div')
        ?.shadowRoot?.querySelector('canvas');
    while (!document.querySelector('.transcript .token') || !hasWave()) await frame();
    await frame();
    return performance.now() - start;
  });
}

async function timeTyping(page: Page): Promise<string> {
  await page.evaluate(() => (latencies.length = 0));
  const spent = await processorMilliseconds(page, async () => {
    for (let sentence = 0; sentence < 3; sentence++) {
      await page.keyboard.type(SENTENCE, { delay: 1000 / KEYS_A_SECOND });
      await page.waitForTimeout(THINKING_MS);
    }
  });
  const times = (await page.evaluate(() => latencies)).sort((a, b) => a - b);
  const at = (share: number): string => times[Math.ceil(share * times.length) - 1].toFixed(0);
  const cost = `${times.length} keys, ${(spent / times.length).toFixed(1)} ms of processor each`;
  return `median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, worst ${at(1)} ms (${cost})`;
}

async function rendererPeakMegabytes(app: App): Promise<number> {
  const metrics = await app.main.evaluate(({ app }) => app.getAppMetrics());
  const renderers = metrics.filter(({ type }) => type === 'Tab');
  return Math.max(...renderers.map(({ memory }) => memory.peakWorkingSetSize)) / 1024;
}

/** Visits places all over the recording, as a long sitting would. */
async function wander(page: Page): Promise<void> {
  await page.getByRole('slider', { name: 'Overview' }).focus();
  for (let step = 0; step < 10; step++) await page.keyboard.press('PageUp');
  for (let step = 0; step < 20; step++) await page.keyboard.press('F8', { delay: 50 });
  await page.keyboard.press('Escape');
  await page.keyboard.press('End');
}

const [speechFolder] = process.argv.slice(2);
if (!speechFolder) throw new Error('Usage: node test/bench/editor.ts SPEECH_FOLDER');
buildApp();
const home = makeHome();
try {
  const speech = readManifest(join(speechFolder, 'chapters.tsv')).map(({ audio }) => audio);
  const project = await makeLongProject(home, speech, { seconds: 3 * 3600, words: 30_000 });
  console.log(`${(project.seconds / 3600).toFixed(1)} hours, ${project.words} words`);

  const app = await launchApp({ home, files: [project.path] });
  try {
    const { page } = app;
    let opening = 0;
    const spent = await processorMilliseconds(
      page,
      async () => void (opening = await timeOpening(app)),
    );
    console.log(`Opening: ${opening.toFixed(0)} ms (${spent.toFixed(0)} ms of processor)`);
    await wander(page);
    await page.evaluate(watchKeystrokes);
    console.log(`Keystroke to paint: ${await timeTyping(page)}`);

    const other = await writeJoined(join(home, 'other.wav'), speech, 3 * 3600);
    await app.drop([other]);
    await app.recording('long.wav').getByRole('button').first().click();
    await page.locator('.transcript .token').first().waitFor();
    await wander(page);
    await app
      .recording(other)
      .getByText(/[1-9]\d*%/)
      .waitFor();
    console.log(`While another file decodes: ${await timeTyping(page)}`);
    if (!(await app.recording(other).getByText(/\d+%/).isVisible())) {
      throw new Error('The other file was done before the typing was.');
    }
    console.log(`Renderer's peak memory: ${(await rendererPeakMegabytes(app)).toFixed(0)} MB`);
  } finally {
    await app.quit();
  }
} finally {
  removeHome(home);
}
