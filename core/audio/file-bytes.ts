import { type FileHandle, open, stat } from 'node:fs/promises';
import { InputError } from '../errors.ts';

const CHUNK_BYTES = 1 << 16;

/** A media file, read piece by piece. */
export class FileBytes {
  readonly path: string;
  readonly size: number;
  /** Where in the file the latest read ended, from 0 to 1. */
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
    this.shareRead = (offset + bytesRead) / this.size;
    return bytes.subarray(0, bytesRead);
  }

  async *chunks(start = 0, end = this.size, step = CHUNK_BYTES): AsyncGenerator<Buffer> {
    for (let offset = start; offset < end; offset += step) {
      yield await this.read(offset, Math.min(step, end - offset));
    }
  }

  /** The offset of the next `mark` from `start` on, or the file's size if there is none. */
  async find(mark: Buffer, start: number): Promise<number> {
    for (let offset = start; offset < this.size; offset += CHUNK_BYTES) {
      const at = (await this.read(offset, CHUNK_BYTES + mark.length)).indexOf(mark);
      if (at >= 0) return offset + at;
    }
    return this.size;
  }

  close(): Promise<void> {
    return this.#handle.close();
  }
}

export function hasText(bytes: Buffer, at: number, text: string): boolean {
  return bytes.toString('latin1', at, at + text.length) === text;
}
