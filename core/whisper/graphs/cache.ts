import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileError } from '../../errors.ts';
import { isRunning } from '../../is-running.ts';
import { ExternalDataFile } from '../../models/onnx/external-data.ts';
import { Graph } from '../../models/onnx/graph.ts';
import { cachePath } from '../../paths.ts';
import type { WhisperFolder } from '../folder/model-folder.ts';
import { buildDecoder } from './decoder.ts';
import { buildEncoder } from './encoder.ts';
import { buildMemory } from './memory.ts';

/** Raise it whenever the builders would write other graphs. */
export const GRAPHS_VERSION = 2;

const BUILDERS = { encoder: buildEncoder, memory: buildMemory, decoder: buildDecoder };
export type GraphName = keyof typeof BUILDERS;

const UNFINISHED = /^unfinished-(\d+)-/;

function folderOf({ weights }: WhisperFolder): string {
  return cachePath('whisper', `${weights.fingerprint}-${GRAPHS_VERSION}`);
}

function removeAbandoned(parent: string): void {
  for (const name of readdirSync(parent)) {
    const owner = UNFINISHED.exec(name)?.[1];
    if (owner && !isRunning(Number(owner)))
      rmSync(join(parent, name), { recursive: true, force: true });
  }
}

function build(model: WhisperFolder, target: string): void {
  const parent = cachePath('whisper');
  const work = join(parent, `unfinished-${process.pid}-${randomBytes(4).toString('hex')}`);
  try {
    mkdirSync(work, { recursive: true });
    removeAbandoned(parent);
    for (const [name, fill] of Object.entries(BUILDERS)) {
      ExternalDataFile.write(join(work, `${name}.weights`), (data) => {
        const graph = new Graph(data);
        fill(graph, model);
        writeFileSync(join(work, `${name}.onnx`), graph.serialize());
      });
    }
    renameSync(work, target);
  } catch (error) {
    if (existsSync(work)) rmSync(work, { recursive: true, force: true });
    // Another thread may have finished first.
    if (!existsSync(target)) throw fileError(parent, error);
  }
}

/** The file of one of the model's graphs. They are built when first asked for: all, or none. */
export function graphFile(model: WhisperFolder, name: GraphName): string {
  const folder = folderOf(model);
  if (!existsSync(folder)) build(model, folder);
  return join(folder, `${name}.onnx`);
}

export function discardGraphs(model: WhisperFolder): void {
  rmSync(folderOf(model), { recursive: true, force: true });
}
