import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import fc from 'fast-check';
import { readTaughtWords } from '../../../core/service/lexicon/taught-words.ts';
import { readCorrections } from '../../../core/store/corrections.ts';
import { readRecordings } from '../../../core/store/recordings.ts';
import { readNotes, readSegments } from '../../../core/store/transcripts.ts';
import { keysOf } from '../../../core/transcript/tokens.ts';
import { wordKey } from '../../../core/transcript/words.ts';

/** A project whose service is killed again and again, and what must hold each time. */
export class KilledProject {
  readonly saved: string[] = [];
  /** How far decoding had got after each kill. */
  readonly resumePoints: number[] = [];
  /** Kills that came in the middle of a write to the file. */
  tornWrites = 0;
  isDone = false;
  readonly path: string;
  readonly #audio: string;

  constructor(path: string, audio: string) {
    this.path = path;
    this.#audio = audio;
  }

  /** Starts a service, and kills it this long after its first saved edit, or its first words. */
  async killAfter(milliseconds: number, from: 'edit' | 'words' = 'edit'): Promise<void> {
    const script = join(import.meta.dirname, 'busy-project.ts');
    const args = [script, this.path, this.#audio, String(this.resumePoints.length)];
    const child = spawn(process.execPath, args, { stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    let timer: NodeJS.Timeout | undefined;
    child.stdout.on('data', (data) => {
      output += data;
      if (from === 'edit' && output.trim() === '') return;
      timer ??= setTimeout(() => child.kill('SIGKILL'), milliseconds);
    });
    const [, signal] = await once(child, 'close');
    assert.equal(signal, 'SIGKILL', 'the service failed by itself');
    this.saved.push(...output.split('\n').slice(0, -1).filter(Boolean));
    if (existsSync(`${this.path}-journal`)) this.tornWrites++;
    this.check();
  }

  check(): void {
    const database = new Sqlite(this.path);
    assert.equal(database.pragma('integrity_check', { simple: true }), 'ok');
    assert.deepEqual(database.pragma('foreign_key_check'), []);
    const [recording, ...others] = readRecordings(database);
    const tokens = readSegments(database, recording.id).flatMap((segment) => segment.tokens);
    const typed = keysOf(tokens.filter(({ origin }) => origin === 'typed')).filter(Boolean);
    const notes = readNotes(database, recording.id).map(({ text }) => text);
    const corrected = readCorrections(database, recording.id).map(({ text }) => wordKey(text));
    const taught = readTaughtWords(database).added.map(({ word }) => word);
    database.close();

    const missing = (words: string[], from: string[]) =>
      words.filter((word) => !from.includes(word));
    assert.deepEqual(others, []);
    assert.deepEqual(missing(this.saved, [...typed, ...notes]), [], 'saved edits were lost');
    assert.deepEqual(missing(typed, taught), [], 'typed words were not taught');
    assert.deepEqual(missing(typed, corrected), [], 'corrections were not stored');
    assert.deepEqual(
      missing(corrected.filter(Boolean), typed),
      [],
      'corrections were stored alone',
    );
    assert.ok(
      tokens.every(({ start }, i) => start >= (tokens[i - 1]?.end ?? 0) - 0.01),
      'words were doubled',
    );
    assert.ok(recording.resumeAt >= (this.resumePoints.at(-1) ?? 0), 'decoding started over');
    this.resumePoints.push(recording.resumeAt);
    this.isDone = recording.status === 'done';
  }
}

/** The same moments on every run, from 0 up to `longest` milliseconds. */
export function seededMoments(count: number, longest: number): number[] {
  return fc.sample(fc.noBias(fc.nat(longest)), { seed: 8, numRuns: count });
}
