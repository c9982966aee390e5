import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, linkSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { findElectron } from '../../../core/cli/desktop.ts';
import { packagePath } from '../../../core/paths.ts';

/** EARMARK_BUILD names a folder for a build that leaves the checkout's own `dist/` alone. */
function appFolder() {
  const { EARMARK_BUILD } = process.env;
  return EARMARK_BUILD ? resolve(EARMARK_BUILD, 'app') : resolve(packagePath());
}

function linkTree(from: string, to: string) {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) linkTree(source, target);
    else if (entry.isFile()) linkSync(source, target);
  }
}

/** A runtime that has an app of its own ignores the one it is given, so it needs a twin. */
function runtimeFor(folder: string) {
  const electron = findElectron();
  if (!electron) {
    throw new Error('Run "npx install-electron", or set ELECTRON_OVERRIDE_DIST_PATH.');
  }
  const hasOwnApp = existsSync(join(dirname(electron), 'resources', 'app'));
  if (!process.env.EARMARK_BUILD || !hasOwnApp) return electron;
  const twin = join(dirname(folder), 'electron');
  if (!existsSync(twin)) {
    linkTree(dirname(electron), twin);
    symlinkSync(folder, join(twin, 'resources', 'app'));
  }
  return join(twin, basename(electron));
}

export function builtApp() {
  const folder = appFolder();
  return { folder, electron: runtimeFor(folder) };
}

/** Builds what has changed since the last time. */
export default function buildApp() {
  const folder = appFolder();
  if (process.env.EARMARK_BUILD) {
    mkdirSync(folder, { recursive: true });
    copyFileSync(packagePath('package.json'), join(folder, 'package.json'));
    for (const name of ['resources', 'node_modules']) {
      if (!existsSync(join(folder, name))) symlinkSync(packagePath(name), join(folder, name));
    }
  }
  const script = packagePath('electron', 'build', 'main.ts');
  execFileSync(process.execPath, [script, '--out', join(folder, 'dist')], { stdio: 'inherit' });
}
