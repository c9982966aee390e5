import { mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { ROUNDING_SECONDS } from '../audio/types.ts';
import type { Emissions } from '../ctc/emissions.ts';
import type { LeadIn } from '../drafts/network-draft.ts';
import type { EncodedUtterance } from '../engine/networks.ts';
import type { Span } from '../transcript/types.ts';

export interface CachedUtterance extends Span {
  /** Its place among the recording's utterances, so that gaps in the cache show. */
  index: number;
  heard: EncodedUtterance;
}

interface Row extends Span {
  ordinal: number;
  emissions: Buffer;
  phone_emissions: Buffer | null;
  cues: Buffer | null;
  draft: string | null;
}

const CREATE = `
  CREATE TABLE IF NOT EXISTS utterances (
    ordinal INTEGER PRIMARY KEY, start REAL, end REAL,
    emissions BLOB, phone_emissions BLOB, cues BLOB, draft TEXT
  );
  CREATE INDEX IF NOT EXISTS utterances_by_time ON utterances (start, end);
  CREATE TABLE IF NOT EXISTS whole (count INTEGER PRIMARY KEY)`;

/** Frames, classes and seconds a frame, as doubles, stand before the log probabilities. */
const HEADER_BYTES = 24;

/**
 * What one model heard in one channel of one recording. Everything in it can be made again, so a
 * cache that fails acts like an empty one. No handle stays open: it may be deleted at any time.
 */
export class EmissionCache {
  readonly #path: string;

  constructor(path: string) {
    this.#path = path;
  }

  /** `count` says how many utterances the recording has in all, once that is known. */
  add(utterances: CachedUtterance[], count?: number): void {
    this.#use((database) => {
      const insert = database.prepare('REPLACE INTO utterances VALUES (?, ?, ?, ?, ?, ?, ?)');
      database
        .transaction(() => {
          for (const { index, start, end, heard } of utterances) {
            const phones = heard.phoneEmissions ? pack(heard.phoneEmissions) : null;
            const draft = heard.draft ? JSON.stringify(heard.draft) : null;
            insert.run(index, start, end, pack(heard.emissions), phones, heard.cues ?? null, draft);
          }
          if (count !== undefined) database.prepare('REPLACE INTO whole VALUES (?)').run(count);
        })
        .immediate();
    });
  }

  /** Every utterance that starts before `until` is cached. If `isWhole`, none starts later. */
  coverage(): { until: number; isWhole: boolean } {
    const covered = this.#use((database) => {
      const query = 'SELECT ordinal, end FROM utterances ORDER BY start';
      const rows = database.prepare<[], [number, number]>(query).raw().all();
      const gap = rows.findIndex(([ordinal], position) => ordinal !== position);
      const unbroken = gap < 0 ? rows.length : gap;
      const whole = database.prepare('SELECT 1 FROM whole WHERE count = ?').get(unbroken);
      return { until: rows[unbroken - 1]?.[1] ?? 0, isWhole: whole !== undefined };
    });
    return covered ?? { until: 0, isWhole: false };
  }

  /** The utterances that overlap `span`, in order, or undefined if the cache cannot be read. */
  read({ start, end }: Span): CachedUtterance[] | undefined {
    return this.#use((database) =>
      database
        .prepare<[number, number], Row>(
          'SELECT * FROM utterances WHERE start <= ? AND end >= ? ORDER BY start',
        )
        .all(end, start)
        .map(unpackRow),
    );
  }

  /** What the utterance that ends at `time` hands on to the next. */
  leadInAt(time: number): LeadIn | undefined {
    const near = this.read({ start: time - ROUNDING_SECONDS, end: time });
    return near?.find(({ end }) => end <= time + ROUNDING_SECONDS)?.heard.draft?.leadOut;
  }

  #use<T>(use: (database: Sqlite.Database) => T): T | undefined {
    let database: Sqlite.Database | undefined;
    try {
      mkdirSync(dirname(this.#path), { recursive: true });
      database = new Sqlite(this.#path);
      database.pragma('synchronous = OFF');
      database.exec(CREATE);
      return use(database);
    } catch (error) {
      const code = (error as { code?: string }).code;
      if (code === undefined) throw error;
      database?.close();
      if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) rmSync(this.#path, { force: true });
      return undefined;
    } finally {
      database?.close();
    }
  }
}

function pack({ frames, classes, frameSeconds, logProbs }: Emissions): Buffer {
  const header = new Uint8Array(Float64Array.of(frames, classes, frameSeconds).buffer);
  const body = new Uint8Array(logProbs.buffer, logProbs.byteOffset, logProbs.byteLength);
  return Buffer.concat([header, body]);
}

function unpack(bytes: Buffer): Emissions {
  const { buffer } = new Uint8Array(bytes);
  const [frames, classes, frameSeconds] = new Float64Array(buffer, 0, 3);
  return { frames, classes, frameSeconds, logProbs: new Float32Array(buffer, HEADER_BYTES) };
}

function unpackRow({
  ordinal,
  start,
  end,
  emissions,
  phone_emissions,
  cues,
  draft,
}: Row): CachedUtterance {
  const heard: EncodedUtterance = { start, emissions: unpack(emissions) };
  if (phone_emissions) heard.phoneEmissions = unpack(phone_emissions);
  if (cues) heard.cues = new Uint8Array(cues);
  if (draft) heard.draft = JSON.parse(draft);
  return { index: ordinal, start, end, heard };
}
