import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { readSamples } from '../../../core/audio/decode.ts';
import { encodeWav } from '../../../core/audio/wav-bytes.ts';
import { resourcePath } from '../../../core/paths.ts';
import type { Token } from '../../../core/transcript/types.ts';

export const SAMPLE = resourcePath('sample', 'sample.flac');

export function defaultProject(home: string) {
  return join(home, 'My recordings.earmark');
}

/** Reads the project file itself, past the app. */
export function query<Row>(project: string, sql: string, ...values: unknown[]) {
  const database = new Sqlite(project, { fileMustExist: true, timeout: 30_000 });
  try {
    return database.prepare<unknown[], Row>(sql).all(...values);
  } finally {
    database.close();
  }
}

export function storedTokens(project: string, recordingId: number): Token[] {
  const sql = 'SELECT tokens FROM segments WHERE recording_id = ? ORDER BY start';
  return query<{ tokens: string }>(project, sql, recordingId).flatMap((row) =>
    JSON.parse(row.tokens),
  );
}

/** All the project's words, in lower case. */
export function storedText(project: string) {
  const recordings = query<{ id: number }>(project, 'SELECT id FROM recordings');
  const tokens = recordings.flatMap(({ id }) => storedTokens(project, id));
  return tokens.map(({ text }) => text.toLowerCase()).join(' ');
}

/** A long recording: the sample, said again and again. */
export async function writeRepeatedSample(path: string, times: number) {
  const once = await readSamples(SAMPLE);
  const samples = new Float32Array(once.length * times);
  for (let time = 0; time < times; time++) samples.set(once, time * once.length);
  writeFileSync(path, encodeWav(samples));
  return path;
}
