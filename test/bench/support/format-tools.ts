import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Prints each labelled interval or point as "tier, start, label", with its spaces removed. */
const PRAAT_SCRIPT = `form Read
  sentence Path
endform
Read from file: path$
tiers = Get number of tiers
for tier to tiers
  isIntervals = Is interval tier: tier
  if isIntervals
    count = Get number of intervals: tier
  else
    count = Get number of points: tier
  endif
  for item to count
    if isIntervals
      start = Get start time of interval: tier, item
      label$ = Get label of interval: tier, item
    else
      start = Get time of point: tier, item
      label$ = Get label of point: tier, item
    endif
    label$ = replace_regex$ (label$, "[ \\t\\n\\r]", "", 0)
    if label$ <> ""
      appendInfoLine: tier, tab$, round (max (0, start) * 1000), tab$, label$
    endif
  endfor
endfor
`;

export function run(tool: string, args: string[]): string {
  const { error, status, stdout, stderr } = spawnSync(tool, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (error || status !== 0) throw new Error(`${tool}: ${error?.message ?? stderr.slice(0, 300)}`);
  return stdout;
}

export function labelsByPraat(path: string, scratch: string): string[] {
  const script = join(scratch, 'labels.praat');
  writeFileSync(script, PRAAT_SCRIPT);
  const output = run('praat', ['--no-pref-files', '--utf8', '--run', script, resolve(path)]);
  return output.normalize('NFC').split('\n').filter(Boolean);
}

/** The counts of words and errors that sclite gives a CTM against an STM. */
export function scoreWithSclite(stm: string, ctm: string): { words: number; errors: number } {
  const report = run('sctk', [
    'sclite',
    '-r',
    stm,
    'stm',
    '-h',
    ctm,
    'ctm',
    '-o',
    'rsum',
    'stdout',
  ]);
  const sums = /\| Sum\s*\|(.*)/.exec(report)?.[1].match(/\d+/g)?.map(Number);
  if (!sums) throw new Error(`sclite gave no totals: ${report.slice(0, 300)}`);
  return { words: sums[1], errors: sums[6] };
}
