/**
 * Kills the service at seeded moments while it edits, learns and decodes, and checks the project
 * after each. Usage: node test/bench/kills.ts SPEECH_FOLDER [--kills 200]
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readManifest } from '../../core/formats/manifest.ts';
import { KilledProject, seededMoments } from '../service/support/kills.ts';
import { writeJoined } from './support/joined-speech.ts';

const LATEST_MILLISECONDS = 800;
const KILLS_PER_PROJECT = 10;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { kills: { type: 'string', default: '200' } },
});
const folder = mkdtempSync(join(tmpdir(), 'earmark-kills-'));
const files = readManifest(join(positionals[0], 'read-clean.tsv')).map(({ audio }) => audio);
const audio = await writeJoined(join(folder, 'speech.wav'), files, 1200);

const projects: KilledProject[] = [];
let whileDecoding = 0;
const moments = seededMoments(Number(values.kills), LATEST_MILLISECONDS);
for (const [index, moment] of moments.entries()) {
  if (index % KILLS_PER_PROJECT === 0) {
    projects.push(new KilledProject(join(folder, `${index}.earmark`), audio));
  }
  const project = projects[projects.length - 1];
  await project.killAfter(moment);
  if (!project.isDone) whileDecoding++;
  process.stderr.write('.');
}
const sum = (count: (project: KilledProject) => number): number =>
  projects.reduce((total, project) => total + count(project), 0);
console.log(`\n${moments.length} kills: ${whileDecoding} before decoding had ended,`);
console.log(`${sum(({ tornWrites }) => tornWrites)} in the middle of a write.`);
console.log(
  `All ${sum(({ saved }) => saved.length)} saved edits were there, and every file was sound.`,
);
rmSync(folder, { recursive: true });
