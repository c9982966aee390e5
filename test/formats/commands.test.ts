import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readDraft } from '../../core/formats/drafts.ts';
import { packagePath } from '../../core/paths.ts';
import { openProject, repeatedSample } from '../service/support/projects.ts';
import { folder, saved } from './support.ts';

function earmark(...args: string[]) {
  const script = packagePath('core', 'cli', 'main.ts');
  return spawnSync(process.execPath, [script, ...args], { cwd: folder, encoding: 'utf8' });
}

it('converts a batch, and goes on after files that it must refuse', () => {
  saved('a.srt', '1\n00:00:01,000 --> 00:00:02,000\nAna: Hello.\n');
  saved('untimed.txt', 'Hello.');
  saved('kept.vtt', 'WEBVTT\n\nNOTE mine\n');
  const { status, stderr } = earmark(
    'convert',
    'untimed.txt',
    'kept.vtt',
    'a.srt',
    '--format',
    'WebVTT',
    '--out',
    '.',
  );
  expect(stderr.trim().split('\n')).toEqual([
    expect.stringContaining('untimed.txt: it has no times'),
    expect.stringContaining('kept.vtt: the result would replace this input'),
  ]);
  expect(status).toBe(1);
  expect(readFileSync(join(folder, 'a.vtt'), 'utf8')).toBe(
    'WEBVTT\n\n00:00:01.000 --> 00:00:02.000\n<v Ana>Hello.\n',
  );
});

it("exports a project's corrections and phones, the same from the service and the command line", async () => {
  const audio = await repeatedSample(join(folder, 'talk.wav'), 4, 1);
  const project = await openProject(join(folder, 'p.earmark'));
  await project.api.addRecordings([audio]);
  await project.transcribed(1);
  await project.retype(0, (text) => text.replace(/john/i, 'Jon'));
  await project.settled();
  await project.api.exportRecording(1, join(folder, 'app.eaf'), 'eaf');
  await expect(project.api.exportRecording(1, audio, 'txt')).rejects.toThrow(
    'the project needs this file',
  );
  const other = saved('other.earmark', 'SQLite format 3\0');
  await expect(project.api.exportRecording(1, other, 'txt')).rejects.toThrow('this is a project');
  await project.close();

  const { words } = (await readDraft(join(folder, 'app.eaf'))).segments[0];
  const { start, end, phoneTimes = [] } = words.find(({ text }) => text === 'Jon')!;
  expect(phoneTimes).toMatchObject([{ phone: 'JH', start }, { phone: 'AA' }, { phone: 'N', end }]);
  expect(earmark('export', 'talk', '--project', 'p.earmark', '--format', 'eaf').stdout).toBe(
    readFileSync(join(folder, 'app.eaf'), 'utf8'),
  );
});
