import { homedir } from 'node:os';
import { join } from 'node:path';

/** Defined by the build; absent when the sources run as they are. */
declare const EARMARK_BUNDLED: true | undefined;

/** The package's own folder. This file and the bundles both sit one folder below it. */
export function packagePath(...parts: string[]): string {
  return join(import.meta.dirname, '..', ...parts);
}

/** A path under `resources/`, which a packaged app keeps outside its archive. */
export function resourcePath(...parts: string[]): string {
  return join(packagePath().replace(/app\.asar$/, ''), 'resources', ...parts);
}

/** The script of the worker thread written in `core/service/workers/<name>.ts`. */
export function workerPath(name: string): string {
  return typeof EARMARK_BUNDLED === 'undefined'
    ? packagePath('core', 'service', 'workers', `${name}.ts`)
    : packagePath('dist', `worker-${name}.cjs`);
}

/** Where a person's own things are kept: the default project, downloaded models, uploads. */
export function dataPath(...parts: string[]): string {
  const { EARMARK_HOME, APPDATA, XDG_DATA_HOME } = process.env;
  if (EARMARK_HOME) return join(EARMARK_HOME, ...parts);
  if (process.platform === 'win32') return join(APPDATA || homedir(), 'Earmark', ...parts);
  if (process.platform === 'darwin') {
    return join(homedir(), 'Library', 'Application Support', 'Earmark', ...parts);
  }
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'earmark', ...parts);
}

/** Where things are kept that can be made again. */
export function cachePath(...parts: string[]): string {
  const { EARMARK_HOME, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
  if (EARMARK_HOME) return join(EARMARK_HOME, 'cache', ...parts);
  if (process.platform === 'win32') {
    return join(LOCALAPPDATA || homedir(), 'Earmark', 'cache', ...parts);
  }
  if (process.platform === 'darwin')
    return join(homedir(), 'Library', 'Caches', 'Earmark', ...parts);
  return join(XDG_CACHE_HOME || join(homedir(), '.cache'), 'earmark', ...parts);
}
