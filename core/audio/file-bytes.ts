import { type FileHandle, open, stat } from 'node:fs/promises';
import { InputError } from '../errors.ts';

const CHUNK_BYTES = 1 << 16;

/** A media file, read piece by piece. */
export class FileBytes {
  readonly path: string;
  readonly size: number;
  /** How far through the file `chunks` has come, from 0 to 1. */
  shareRead = 1;
  readonly #handle: FileHandle;

  private constructor(path: string, size: number, handle: FileHandle) {
    this.path = path;
    this.size = size;
    this.#handle = handle;
  }

  static async open(path: string): Promise<FileBytes> {
    const info = await stat(path);
    if (info.isDirectory()) throw new InputError(path, 'this is a folder, not a file');
    if (!info.isFile()) throw new InputError(path, 'this is a pipe or a device, not a file');
    if (info.size === 0) throw new InputError(path, 'the file is empty');
    return new FileBytes(path, info.size, await open(path));
  }

  /** Gives fewer bytes only at the end of the file. */
  async read(offset: number, length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(Math.max(0, Math.min(length, this.size - offset)));
    if (bytes.length === 0) return bytes;
    const { bytesRead } = await this.#handle.read(bytes, 0, bytes.length, offset);
    return bytes.subarray(0, bytesRead);
  }

  async *chunks(start = 0, end = this.size, step = CHUNK_BYTES): AsyncGenerator<Buffer> {
    for (let offset = start; offset < end; offset += step) {
      this.shareRead = Math.min(1, (offset + step) / this.size);
      yield await this.read(offset, Math.min(step, end - offset));
    }
  }

  close(): Promise<void> {
    return this.#handle.close();
  }
}

export function hasText(bytes: Buffer, at: number, text: string): boolean {
  return bytes.toString('latin1', at, at + text.length) === text;
}
