// Takes the pictures of the README and the guide in the real window, on a LibriSpeech chapter.
// Usage: node test/window/screenshots.ts SPEECH_FOLDER
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { readManifest } from '../../core/formats/manifest.ts';
import { packagePath } from '../../core/paths.ts';
import { writeJoined } from '../bench/support/joined-speech.ts';
import { launchApp, makeHome, removeHome } from './support/app.ts';
import buildApp from './support/build.ts';
import { editorOf } from './support/editor.ts';

const CHAPTER = '61-70968';
const CHAPTER_SECONDS = 280;
const NAME = 'Montfichet';
const SOUND_OF_NAME = /Heard\s+M A\w N/;
/** Long enough for a place to be played to its end. */
const SETTLING_MS = 4000;

async function take(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 500);
  await page.waitForTimeout(SETTLING_MS);
  await page.screenshot({ path: packagePath('docs', 'images', `${name}.png`), caret: 'initial' });
}

/** Goes through the unknown words until one sounds like the name. */
async function openName(page: Page): Promise<void> {
  const editor = editorOf(page);
  const slider = page.getByRole('slider', { name: 'How much to flag' });
  const usual = await slider.inputValue();
  await slider.fill('0');
  for (let left = await editor.placesLeft(); left > 0; left--) {
    await page.keyboard.press('F8');
    if (!SOUND_OF_NAME.test(await editor.place.innerText())) continue;
    await slider.fill(usual);
    await page.keyboard.press('F8');
    return editor.saved();
  }
  throw new Error(`No unknown word sounds like ${NAME}.`);
}

async function takeAll(page: Page): Promise<void> {
  const { keyboard } = page;
  await openName(page);
  await keyboard.type(NAME);
  await take(page, 'window');

  await keyboard.press('Enter');
  await page.getByRole('button', { name: 'Look at them' }).click({ timeout: 120_000 });
  await page
    .getByRole('list', { name: 'Places fixed by learning' })
    .getByRole('button')
    .first()
    .click();
  await take(page, 'learned');

  await page.emulateMedia({ colorScheme: 'dark' });
  await page.getByRole('button', { name: 'Phones' }).click();
  for (const key of ['Alt+s', 'Alt+z', 'Alt+Minus', 'Alt+1', 'ControlOrMeta+f'])
    await keyboard.press(key);
  await keyboard.type(NAME);
  await take(page, 'phones');

  await page.emulateMedia({ colorScheme: 'light' });
  await keyboard.press('F1');
  await take(page, 'shortcuts');
}

const [speechFolder] = process.argv.slice(2);
if (!speechFolder) throw new Error('Usage: node test/window/screenshots.ts SPEECH_FOLDER');
buildApp();
const home = makeHome();
try {
  const clips = readManifest(join(speechFolder, 'chapters.tsv'));
  const files = clips.filter(({ id }) => id.startsWith(CHAPTER)).map(({ audio }) => audio);
  const audio = await writeJoined(join(home, `${CHAPTER}.wav`), files, CHAPTER_SECONDS);
  const app = await launchApp({ home, files: [audio] });
  try {
    await app.transcribed(audio);
    await takeAll(app.page);
  } finally {
    await app.quit();
  }
} finally {
  removeHome(home);
}
