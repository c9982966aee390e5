/** Builds what has changed. Usage: node electron/build/main.ts [--out DIR] [--force] */
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { fingerprint, isFresh, stampPath } from '../../core/cli/launcher/freshness.cjs';
import { messageOf } from '../../core/errors.ts';
import { packagePath } from '../../core/paths.ts';

const { values } = parseArgs({
  options: {
    out: { type: 'string', default: packagePath('dist') },
    force: { type: 'boolean', default: false },
  },
});
const out = resolve(values.out);

function buildTypes(): void {
  const compiler = packagePath('node_modules', '@typescript', 'native', 'bin', 'tsc');
  const project = packagePath('electron', 'build', 'tsconfig.library.json');
  const options = ['-p', project, '--outDir', join(out, 'types')];
  const { status } = spawnSync(process.execPath, [compiler, ...options], { stdio: 'inherit' });
  if (status !== 0) throw new Error('The library’s type declarations could not be written.');
}

async function buildNodeParts(): Promise<string[]> {
  const isOurs = (name: string): boolean => /^(vendor|types|worker-.*\.cjs)$/.test(name);
  mkdirSync(out, { recursive: true });
  for (const name of readdirSync(out).filter(isOurs)) rmSync(join(out, name), { recursive: true });
  const inputs = await (await import('./bundles.ts')).buildBundles(out);
  buildTypes();
  return inputs;
}

async function refresh(part: 'bundles' | 'page', build: () => Promise<string[]>): Promise<void> {
  if (!values.force && isFresh(out, part)) return;
  const stamp = fingerprint(part);
  rmSync(stampPath(out, part), { force: true });
  const inputs = await build();
  (await import('./licences.ts')).writeLicences(join(out, `licences-${part}.txt`), inputs);
  writeFileSync(stampPath(out, part), stamp);
}

try {
  await refresh('bundles', buildNodeParts);
  await refresh('page', async () => (await import('./page.ts')).buildPage(out));
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
