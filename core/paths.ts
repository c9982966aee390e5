import { join } from 'node:path';

/** A path under `resources/`. This file and the bundles both sit one folder below the root. */
export function resourcePath(...parts: string[]): string {
  return join(import.meta.dirname, '..', 'resources', ...parts);
}

/** The script of the worker thread written in `core/service/workers/<name>.ts`. */
export function workerPath(name: string): string {
  return join(import.meta.dirname, 'service', 'workers', `${name}.ts`);
}
