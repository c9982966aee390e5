import { createReadStream } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { print, tell } from '../../terminal.ts';
import { subcommand, withApi } from '../lexicon/shared.ts';

interface ExportFlags {
  project?: string;
  out?: string;
  own?: boolean;
}

function write(path: string, flags: ExportFlags): Promise<number> {
  return withApi(flags, (api) => api.exportLanguageModel(path, flags.own ? 'project' : 'mixture'));
}

/** The text is too large to pass between threads in one piece, so it goes through a file. */
async function writeToStandardOutput(flags: ExportFlags): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'earmark-'));
  try {
    const path = join(folder, 'model.arpa');
    await write(path, flags);
    for await (const chunk of createReadStream(path)) await print(chunk);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function registerExport(lm: Command): void {
  subcommand(lm, 'export [file]', 'write the model in use as ARPA, gzipped if the name ends in .gz')
    .option('--out <file>', 'the same as naming the file')
    .option('--own', 'only what the project has taught, without the built-in model')
    .action(async (file: string | undefined, flags: ExportFlags) => {
      const path = file ?? flags.out;
      if (path === undefined || path === '-') await writeToStandardOutput(flags);
      else tell(`${path}: ${await write(path, flags)} n-grams written`);
    });
}
