import { spawnSync } from 'node:child_process';
import { packagePath } from '../../../core/paths.ts';

export interface Usage {
  seconds: number;
  processorSeconds: number;
  megabytes: number;
  output: string;
}

/** Runs a whole process under GNU time. */
export function measure(command: string, args: string[]): Usage {
  const run = spawnSync('/usr/bin/time', ['-f', '%e %U %S %M', command, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (run.status !== 0)
    throw new Error(`${command} failed: ${run.error ?? run.stderr.slice(-500)}`);
  const [seconds, user, system, kilobytes] = run.stderr
    .trim()
    .split('\n')
    .at(-1)!
    .split(' ')
    .map(Number);
  return {
    seconds,
    processorSeconds: user + system,
    megabytes: kilobytes / 1024,
    output: run.stdout,
  };
}

/** The `earmark` command as people start it. Run `npm run build` first, or it reads the sources. */
export function measureEarmark(args: string[]): Usage {
  return measure(process.execPath, [
    packagePath('core', 'cli', 'launcher', 'earmark.cjs'),
    ...args,
  ]);
}

export function describeUsage({ seconds, processorSeconds, megabytes }: Usage): string {
  return `${seconds.toFixed(2)} s, processor ${processorSeconds.toFixed(1)} s, ${Math.round(megabytes)} MB`;
}
