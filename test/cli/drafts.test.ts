import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { packagePath } from '../../core/paths.ts';
import { repeatedSample, scratchFolder } from '../service/support/projects.ts';

const folder = scratchFolder();
const TEXT = 'And Mr. John Dashwoode had then leisure to consider';

function earmark(...args: string[]) {
  const command = [packagePath('core', 'cli', 'main.ts'), ...args, '--threads', '1'];
  return spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
}

beforeAll(async () => {
  await repeatedSample(join(folder, 'talk.wav'), 3.5, 1);
  writeFileSync(join(folder, 'talk.txt'), TEXT);
});

it('aligns a draft into a file named after the audio', () => {
  const { status, stderr } = earmark(
    'align',
    'talk.wav',
    'talk.txt',
    '--format',
    'json',
    '--out',
    'out',
  );
  expect(status).toBe(0);
  expect(stderr).toContain('talk.txt: 9 words timed');
  const [{ tokens }] = JSON.parse(readFileSync(join(folder, 'out', 'talk.json'), 'utf8')).segments;
  expect(tokens.map(({ text }) => text).join(' ')).toBe(TEXT);
  expect(tokens).toContainEqual(expect.objectContaining({ kind: 'unknown', text: 'Dashwoode' }));
});

it('does not write over the draft', () => {
  const { status, stderr } = earmark('align', 'talk.wav', 'talk.txt', '--out', '.');
  expect(status).toBe(1);
  expect(stderr).toContain('talk.txt: the result would replace this draft');
});

it('takes a correction into a project, and prints the words that it taught', () => {
  expect(earmark('correct', 'talk.wav', 'talk.txt').stderr).toContain('--project');
  expect(earmark('correct', 'talk.wav', 'talk.txt', '--project', 'p.earmark')).toMatchObject({
    status: 0,
    stdout: 'Dashwoode\n',
  });
});
