import { createHash } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, InputError } from '../../errors.ts';
import { fromBfloat16, fromFloat16 } from './half-floats.ts';

export interface Weight {
  dims: readonly number[];
  values: Float32Array;
}

interface Entry {
  dims: number[];
  type: number;
  offset: number;
  length: number;
}

export const WEIGHTS_NAME = 'model.bin';
/** The versions of CTranslate2's file layout that have held Whisper. */
const VERSIONS = [5, 6];
/** By CTranslate2's numbers: float32, int8, int16, int32, float16 and bfloat16. */
const TYPES: { bytes: number; widen(buffer: ArrayBuffer): Float32Array }[] = [
  { bytes: 4, widen: (buffer) => new Float32Array(buffer) },
  { bytes: 1, widen: (buffer) => new Float32Array(new Int8Array(buffer)) },
  { bytes: 2, widen: (buffer) => new Float32Array(new Int16Array(buffer)) },
  { bytes: 4, widen: (buffer) => new Float32Array(new Int32Array(buffer)) },
  { bytes: 2, widen: (buffer) => fromFloat16(new Uint16Array(buffer)) },
  { bytes: 2, widen: (buffer) => fromBfloat16(new Uint16Array(buffer)) },
];
const FINGERPRINTED_BYTES = 4096;
const CUT_SHORT = 'damaged: the file is cut short; download or copy it again';

class Cursor {
  position = 0;
  readonly #file: string;
  readonly #descriptor: number;
  readonly #size: number;

  constructor(file: string, descriptor: number) {
    this.#file = file;
    this.#descriptor = descriptor;
    this.#size = fstatSync(descriptor).size;
  }

  skip(length: number): void {
    this.position += length;
    if (this.position > this.#size) throw new InputError(this.#file, CUT_SHORT);
  }

  bytes(length: number): ArrayBuffer {
    this.skip(length);
    const bytes = new Uint8Array(length);
    readSync(this.#descriptor, bytes, 0, length, this.position - length);
    return bytes.buffer;
  }

  integer(length: 1 | 2 | 4): number {
    return Buffer.from(this.bytes(length)).readUIntLE(0, length);
  }

  text(): string {
    return Buffer.from(this.bytes(this.integer(2)))
      .toString()
      .replace(/\0$/, '');
  }
}

function reading<T>(file: string, read: (cursor: Cursor) => T): T {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    return read(new Cursor(file, descriptor));
  } catch (error) {
    throw fileError(file, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The `model.bin` of a faster-whisper folder. Tensors are read one at a time, when asked for. */
export class WeightFile {
  readonly file: string;
  /** Of each tensor's name, shape and first values: quick, and it tells trained models apart. */
  readonly fingerprint: string;
  readonly #entries = new Map<string, Entry>();

  private constructor(file: string) {
    this.file = file;
    this.fingerprint = reading(file, (cursor) => this.#readIndex(cursor));
  }

  static in(folder: string): WeightFile {
    return new WeightFile(join(folder, WEIGHTS_NAME));
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  dims(name: string): readonly number[] {
    return this.#entry(name).dims;
  }

  /** As 32-bit floats, whatever type the file has. */
  read(name: string): Weight {
    const { dims, type, offset, length } = this.#entry(name);
    const values = reading(this.file, (cursor) => {
      cursor.skip(offset);
      return TYPES[type].widen(cursor.bytes(length));
    });
    const scales = this.has(`${name}_scale`) ? this.read(`${name}_scale`).values : [1];
    const run = values.length / scales.length;
    let sum = 0;
    for (let row = 0; row < scales.length; row++) {
      const factor = 1 / scales[row];
      for (let i = row * run, end = i + run; i < end; i++) sum += values[i] *= factor;
    }
    if (!Number.isFinite(sum)) {
      throw new InputError(this.file, `damaged: ${name} holds values that are not numbers`);
    }
    return { dims, values };
  }

  /** Some rows of a matrix, one after another, without reading the rest. */
  readRows(name: string, rows: readonly number[]): Float32Array {
    const values = this.#rowsAsStored(name, rows);
    if (!this.has(`${name}_scale`)) return values;
    const isByRow = this.dims(`${name}_scale`).length > 0;
    const scales = this.#rowsAsStored(`${name}_scale`, isByRow ? rows : rows.map(() => 0));
    const width = values.length / rows.length;
    return values.map((value, at) => value / scales[Math.floor(at / width)]);
  }

  #rowsAsStored(name: string, rows: readonly number[]): Float32Array {
    const { dims, type, offset, length } = this.#entry(name);
    const rowBytes = length / (dims[0] ?? 1);
    const bytes = new Uint8Array(rows.length * rowBytes);
    reading(this.file, (cursor) => {
      for (const [at, row] of rows.entries()) {
        cursor.position = offset + row * rowBytes;
        bytes.set(new Uint8Array(cursor.bytes(rowBytes)), at * rowBytes);
      }
    });
    return TYPES[type].widen(bytes.buffer);
  }

  #entry(name: string): Entry {
    const entry = this.#entries.get(name);
    if (!entry) throw new InputError(this.file, `damaged: it lacks ${name}`);
    return entry;
  }

  #readIndex(cursor: Cursor): string {
    if (!VERSIONS.includes(cursor.integer(4))) {
      throw new InputError(this.file, 'not the weights of a faster-whisper (CTranslate2) model');
    }
    if (cursor.text() !== 'WhisperSpec') {
      throw new InputError(this.file, 'a CTranslate2 model, but not Whisper');
    }
    cursor.skip(4);
    const hash = createHash('sha256');
    for (let left = cursor.integer(4); left > 0; left--) {
      const name = cursor.text();
      const dims = Array.from({ length: cursor.integer(1) }, () => cursor.integer(4));
      const [type, length] = [cursor.integer(1), cursor.integer(4)];
      if (length !== dims.reduce((product, size) => product * size, TYPES[type]?.bytes ?? NaN)) {
        throw new InputError(this.file, 'damaged: its list of tensors cannot be read');
      }
      this.#entries.set(name, { dims, type, offset: cursor.position, length });
      const first = new Uint8Array(cursor.bytes(Math.min(length, FINGERPRINTED_BYTES)));
      hash.update(`${name} ${dims}`).update(first);
      cursor.skip(length - first.length);
    }
    for (let left = cursor.integer(4); left > 0; left--) {
      const [alias, name] = [cursor.text(), cursor.text()];
      this.#entries.set(alias, this.#entry(name));
      if (this.has(`${name}_scale`))
        this.#entries.set(`${alias}_scale`, this.#entry(`${name}_scale`));
    }
    return hash.digest('hex').slice(0, 24);
  }
}
