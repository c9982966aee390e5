import { accessSync, constants, existsSync, mkdirSync, mkdtempSync } from 'node:fs';
import { readdirSync, rmSync, statSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileError } from '../../errors.ts';

export const CACHE_LIMIT_BYTES = 4e9;
const LEFTOVER_MILLISECONDS = 600_000;
const FINGERPRINT = /^[0-9a-f]{32}$/;

interface Entry {
  path: string;
  bytes: number;
  usedAt: number;
}

/**
 * Decoded audio and emissions, in one folder for each recording, beside the project. Without a
 * project, or where its folder is read-only, a temporary folder serves until the service closes.
 */
export class CacheFolder {
  readonly limitBytes: number;
  readonly #beside: string | undefined;
  #temporary: string | undefined;

  constructor(projectPath: string | null, limitBytes: number = CACHE_LIMIT_BYTES) {
    this.limitBytes = limitBytes;
    const canKeep = projectPath !== null && isWritable(dirname(projectPath));
    this.#beside = canKeep ? `${projectPath}.cache` : undefined;
  }

  /** The path of one of a recording's files. Counts as a use of all of them. */
  file(fingerprint: string, name: string): string {
    if (!FINGERPRINT.test(fingerprint)) throw new Error('The audio has no valid fingerprint.');
    const root = this.#beside ?? (this.#temporary ??= mkdtempSync(join(tmpdir(), 'earmark-')));
    const folder = join(root, fingerprint);
    try {
      mkdirSync(folder, { recursive: true });
      utimesSync(folder, new Date(), new Date());
    } catch (error) {
      throw fileError(root, error);
    }
    return join(folder, name);
  }

  bytes(): number {
    return this.#entries().reduce((sum, entry) => sum + entry.bytes, 0);
  }

  /** Deletes the recordings that were used longest ago, but never the latest, until it fits. */
  trim(): void {
    const entries = this.#entries().sort((a, b) => b.usedAt - a.usedAt);
    for (const { path } of entries) removeLeftovers(path);
    let bytes = 0;
    for (const [rank, entry] of entries.entries()) {
      bytes += entry.bytes;
      if (rank > 0 && bytes > this.limitBytes) removeFolder(entry.path);
    }
  }

  remove(fingerprint: string): void {
    removeFolder(dirname(this.file(fingerprint, 'any')));
  }

  clear(): void {
    for (const { path } of this.#entries()) removeFolder(path);
  }

  close(): void {
    if (this.#temporary) removeFolder(this.#temporary);
  }

  #entries(): Entry[] {
    const root = this.#beside ?? this.#temporary;
    if (root === undefined || !existsSync(root)) return [];
    return readdirSync(root)
      .filter((name) => FINGERPRINT.test(name))
      .map((name) => {
        const path = join(root, name);
        const sizes = readdirSync(path).map(
          (file) => statSync(join(path, file), { throwIfNoEntry: false })?.size ?? 0,
        );
        const bytes = sizes.reduce((sum, size) => sum + size, 0);
        return { path, bytes, usedAt: statSync(path).mtimeMs };
      });
  }
}

/** Files that a crash left half written. */
function removeLeftovers(folder: string): void {
  for (const name of readdirSync(folder).filter((file) => file.endsWith('.part'))) {
    const writtenAt = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - writtenAt > LEFTOVER_MILLISECONDS) rmSync(join(folder, name), { force: true });
  }
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function removeFolder(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 2 });
}
