import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { resourcePath } from '../../core/paths.ts';
import { scratchFolder } from '../service/support/projects.ts';

const folder = scratchFolder();
const project = ['--project', join(folder, 'words.earmark')];

function lexicon(...args: string[]) {
  const main = resourcePath('..', 'core', 'cli', 'main.ts');
  return spawnSync(process.execPath, [main, 'lexicon', ...args], { encoding: 'utf8' });
}

it('adds, imports, removes, lists and exports words', () => {
  const added = lexicon('add', 'Nyte', 'N', 'AY1', 'T', ...project);
  expect(added.stderr).toMatch(/"Nyte" sounds the same as: .*night/);
  lexicon('add', 'zork', 'blorp', ...project);
  writeFileSync(join(folder, 'team.dict'), 'quugh K UW\nbad B QQ D\n');
  const imported = lexicon('import', join(folder, 'team.dict'), ...project);
  expect(imported.stderr).toMatch(
    /team.dict, line 2: .*QQ[^]*1 added, 0 changed, 0 unchanged, 1 refused/,
  );
  lexicon('remove', 'blorp', ...project);
  expect(lexicon('list', ...project).stdout).toBe(
    'Nyte\tN AY T\tadded\tperson\t0\nquugh\tK UW\timported\tother\t0\nzork\tZ AO R K\tadded\tother\t0\n',
  );
  expect(lexicon('export', '--format', 'kaldi', ...project).stdout).toBe(
    'Nyte N AY T\nquugh K UW\nzork Z AO R K\n',
  );
});

it('does not export over the project', () => {
  const { status } = lexicon('export', project[1], ...project);
  expect(status).toBe(1);
  expect(readFileSync(project[1], 'latin1')).toMatch(/^SQLite/);
});

it('suggests pronunciations without a project', () => {
  expect(lexicon('suggest', 'zork', '--ipa').stdout).toMatch(/^zork\tzɔɹk\t[01]\.\d+\tspelling\n/);
});

it('refuses an unknown phone in one line', () => {
  const { status, stderr } = lexicon('add', 'zork', 'Z', 'QQ', ...project);
  expect([status, stderr]).toEqual([1, 'earmark: "QQ" is not an ARPAbet phone\n']);
});
