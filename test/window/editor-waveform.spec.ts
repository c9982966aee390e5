import type { Locator, Page } from '@playwright/test';
import { expectAccessibleInBothThemes, openSample, watchPlayback } from './support/editor.ts';
import { expect, test } from './support/index.ts';

async function spanOf(box: Locator) {
  const [start, end] = [await box.getAttribute('data-start'), await box.getAttribute('data-end')];
  return { start: Number(start), end: Number(end) };
}

async function drag(page: Page, from: { x: number; y: number }, pixels: number) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(from.x + pixels, from.y, { steps: 3 });
  await page.mouse.up();
}

async function dragEdge(edge: Locator, pixels: number) {
  const { x, y, width, height } = (await edge.boundingBox())!;
  await drag(edge.page(), { x: x + width / 2, y: y + height / 2 }, pixels);
}

test('a linguist listens, zooms to phones, moves boundaries and marks stretches', async ({
  launch,
}) => {
  const { page, editor } = await openSample(launch);
  const playedBy = await watchPlayback(page);
  const button = (name: string) => page.getByRole('button', { name, exact: true });
  const word = editor.words.filter({ hasText: /consider/i });
  const { start, end } = await spanOf(word);

  await test.step('a click on a word plays exactly that word, in the tier and in the text', async () => {
    const inText = page.locator(`.transcript .token[data-start="${start.toFixed(2)}"]`);
    for (const target of [inText, word]) {
      const { isClip, duration } = await playedBy(() => target.click());
      expect(isClip).toBe(true);
      expect(duration).toBeCloseTo(end - start, 1.7);
    }
  });

  await test.step('zooms down to phones over a spectrogram', async () => {
    await button('Spectrogram').click();
    await button('Phones').click();
    await page.keyboard.press('Alt+z');
    await expect(page.locator('[data-tier=phones]')).toContainText(/K\s*AH\s*N\s*S\s*IH\s*D\s*ER/);
    const spectrogram = page.getByRole('img', { name: 'Spectrogram' }).locator('canvas');
    const shades = () =>
      spectrogram.evaluate((canvas: HTMLCanvasElement) => {
        return new Set(
          canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data,
        ).size;
      });
    await expect.poll(shades).toBeGreaterThan(100);
    await expectAccessibleInBothThemes(page);
  });

  await test.step('drags the boundaries of a phone and a word', async () => {
    const vowel = editor.phones.filter({ hasText: 'IH' }).first();
    const before = await spanOf(vowel);
    await dragEdge(vowel.locator('.edge'), -25);
    await expect.poll(async () => (await spanOf(vowel)).start).toBeLessThan(before.start);

    await dragEdge(word.locator('.edge.end'), -50);
    await expect.poll(async () => (await spanOf(word)).end).toBeLessThan(end - 0.02);
    await button('Undo').click();
    await expect.poll(() => spanOf(word)).toEqual({ start, end });

    await editor.waveform.press('Period');
    await expect.poll(async () => (await spanOf(word)).start).toBeCloseTo(start + 0.01);
  });

  await test.step('marks a selection, adds a note, and decodes it again', async () => {
    const box = (await word.boundingBox())!;
    const wave = (await editor.waveform.boundingBox())!;
    await drag(page, { x: box.x + 2, y: wave.y + 40 }, box.width - 4);
    const marked = (kind: string) => page.locator(`[data-tier=words] .selected[data-kind=${kind}]`);

    await button('Unknown word').click();
    await expect(marked('unknown')).toBeVisible();
    await expect(editor.place).toContainText(/Heard\s+K /);
    await button('Filler').first().click();
    await expect(marked('filler')).toBeVisible();
    await button('Noise').click();
    await expect(marked('noise')).toBeVisible();
    await expect(editor.text).not.toContainText(/consider/i);

    await button('Note').click();
    await page.getByRole('textbox', { name: 'Note' }).fill('creaky voice');
    await button('Add note').click();
    await expect(editor.waveform).toContainText('creaky voice');

    await button('Decode again').click();
    await expect(marked('noise')).toBeHidden();
    await expect(editor.words.and(page.locator('.selected')).first()).toHaveText(/\w/);
  });

  await test.step('loops the selection, and jumps through the overview', async () => {
    await playedBy(() => button('Loop').click());
    expect((await playedBy(async () => {})).isClip).toBe(true);
    await button('Loop').click();
    await page.getByRole('slider', { name: 'Overview' }).click();
    await expect(editor.clock).toContainText('0:12');
    await expect(word).toBeHidden();
  });
});
