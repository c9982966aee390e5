import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packagePath, resourcePath } from '../../core/paths.ts';
import { SAMPLE, scratchFolder } from '../service/support/projects.ts';

const folder = scratchFolder();

test(
  'eval scores real speech, and counts an unreadable recording against itself',
  { timeout: 120_000 },
  () => {
    const said = readFileSync(resourcePath('sample', 'sample.txt'), 'utf8').replace(/\s+/g, ' ');
    const manifest = join(folder, 'set.tsv');
    writeFileSync(
      manifest,
      `id\tspeaker\taudio\ttext\na\tann\t${SAMPLE}\t${said}\nb\tbo\tgone.wav\tUm, 2 words\n`,
    );
    const args = ['eval', manifest, '--format', 'json', '--out', folder, '--threads', '1'];
    const run = spawnSync(process.execPath, [packagePath('core', 'cli', 'main.ts'), ...args], {
      encoding: 'utf8',
    });
    expect(run.stderr).toContain('gone.wav: no such file');
    expect(run.status).toBe(1);

    const { recordings, wordErrors } = JSON.parse(
      readFileSync(join(folder, 'set.report.json'), 'utf8'),
    );
    expect(recordings[0].wordErrors.rate).toBeLessThan(0.3);
    expect(recordings[1].wordErrors).toMatchObject({ words: 2, deletions: 2 });
    expect(wordErrors.errors).toBe(recordings[0].wordErrors.errors + 2);
    expect(readFileSync(join(folder, 'set.ref.trn'), 'utf8')).toMatch(
      /\(ann_1\)\ntwo words \(bo_2\)\n$/,
    );
  },
);
