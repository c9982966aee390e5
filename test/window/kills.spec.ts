import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import fc from 'fast-check';
import { SAMPLE, expect, test, type App } from './support/index.ts';
import { killApp, killEngine } from './support/processes.ts';
import {
  defaultProject,
  query,
  storedText,
  storedTokens,
  writeRepeatedSample,
} from './support/project.ts';

/** EARMARK_KILLS=200 is the full trial. Half of the kills hit the engine, half the whole app. */
const KILLS = Number(process.env.EARMARK_KILLS ?? 4);
const SEED = Number(process.env.EARMARK_SEED ?? 1);
const REPEATS = 30;
const LONGEST_PAUSE_SECONDS = 2;
const SYLLABLES = 'ba ko mi tu ve zo ra shi gu len'.split(' ');

/** A word that no dictionary has, so that typing it also sets off learning. */
function newWord(number: number) {
  return [...String(1000 + number)].map((digit) => SYLLABLES[Number(digit)]).join('');
}

/** Types new words until told to stop, and notes each one that the window shows as saved. */
class Typist {
  readonly saved: string[] = [];
  #count = 0;

  async typeOne(app: App) {
    const word = newWord(this.#count++);
    await app.append(word);
    this.saved.push(word);
  }

  async typeUntil(app: App, kill: Promise<void>) {
    let killed = false;
    void kill.finally(() => (killed = true));
    // A word that the kill interrupts is not shown as saved, and may be lost.
    while (!killed) await this.typeOne(app).catch(() => undefined);
    await kill;
  }
}

test(`nothing is lost in ${KILLS} kills during edits, learning and decoding`, async ({
  home,
  launch,
}) => {
  test.setTimeout(120_000 + KILLS * 60_000);
  const project = defaultProject(home);
  const moments = fc.sample(fc.noBias(fc.nat(2000)), { seed: SEED, numRuns: KILLS });
  const jobs = () =>
    query<{ id: number; status: string; resume_at: number; duration: number }>(
      project,
      'SELECT * FROM recordings WHERE id > 1',
    );
  const typist = new Typist();
  let app = await launch({ files: [SAMPLE] });
  await app.transcribed(SAMPLE);
  let killsWhileDecoding = 0;

  for (const [kill, moment] of moments.entries()) {
    if (jobs().every(({ status }) => status === 'done')) {
      const name = `long-${kill}`;
      // Audio that the project already has is not transcribed again, so each has its own length.
      const repeats = REPEATS + jobs().length;
      await app.drop([await writeRepeatedSample(join(home, `${name}.wav`), repeats)]);
      await expect(app.page.getByRole('heading', { level: 1 })).toContainText(name);
    }
    await app.recording(SAMPLE).click();
    await typist.typeOne(app);
    const before = jobs().at(-1)!;
    const wholeApp = kill % 2 === 1;
    await typist.typeUntil(
      app,
      delay(moment).then(() => (wholeApp ? killApp : killEngine)(app)),
    );

    expect(query(project, 'PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
    const text = storedText(project);
    expect(typist.saved.filter((word) => !text.includes(word))).toEqual([]);
    const after = jobs().at(-1)!;
    expect(after.resume_at).toBeGreaterThanOrEqual(before.resume_at);
    if (after.status !== 'done') killsWhileDecoding++;
    if (wholeApp) app = await launch();
  }

  await expect
    .poll(() => jobs().filter(({ status }) => status !== 'done'), { timeout: 200_000 })
    .toEqual([]);
  // A job that repeated a stretch would leave overlaps, and one that skipped a stretch a long gap.
  for (const { id, duration } of jobs()) {
    const tokens = storedTokens(project, id);
    const gaps = tokens.map(({ end }, at) => (tokens[at + 1]?.start ?? duration) - end);
    expect(Math.min(...gaps)).toBeGreaterThan(-0.05);
    expect(Math.max(tokens[0].start, ...gaps)).toBeLessThan(LONGEST_PAUSE_SECONDS);
  }
  await app.recording(SAMPLE).click();
  await expect(app.transcript).toContainText(typist.saved.at(-1)!);
  expect(killsWhileDecoding).toBeGreaterThan(0);
  console.log(
    `${KILLS} kills, ${killsWhileDecoding} while decoding; ${typist.saved.length} saved edits, none lost`,
  );
});
