import { type FileHandle, open } from 'node:fs/promises';
import type { Span } from '../transcript/types.ts';
import { FileBytes } from './file-bytes.ts';
import { SAMPLE_RATE } from './types.ts';
import { FULL_SCALE, HEADER_BYTES, toPcm, wavHeader } from './wav-bytes.ts';

/** The most that a header can state: 37 hours. Players read on to the end of the file. */
const LONGEST_DATA = 2 ** 32 - 1 - HEADER_BYTES;

/** Writes a WAV file, mono, 16 kHz and 16 bits, chunk by chunk. */
export class WavWriter {
  readonly #handle: FileHandle;
  #bytes = 0;

  private constructor(handle: FileHandle) {
    this.#handle = handle;
  }

  static async create(path: string): Promise<WavWriter> {
    const writer = new WavWriter(await open(path, 'w'));
    await writer.#handle.writeFile(wavHeader(LONGEST_DATA));
    return writer;
  }

  async write(samples: Float32Array): Promise<void> {
    await this.#handle.writeFile(toPcm(samples));
    this.#bytes += 2 * samples.length;
  }

  async close(): Promise<void> {
    try {
      await this.#handle.write(wavHeader(Math.min(this.#bytes, LONGEST_DATA)), 0, HEADER_BYTES, 0);
    } finally {
      await this.#handle.close();
    }
  }
}

/** Reads part of a file that `WavWriter` wrote, without touching the rest. */
export async function readWavSpan(path: string, span: Span): Promise<Float32Array> {
  const first = Math.max(0, Math.round(span.start * SAMPLE_RATE));
  const count = Math.round(span.end * SAMPLE_RATE) - first;
  const file = await FileBytes.open(path);
  try {
    const bytes = await file.read(HEADER_BYTES + 2 * first, 2 * count);
    const samples = new Float32Array(bytes.length >> 1);
    for (let i = 0; i < samples.length; i++) samples[i] = bytes.readInt16LE(2 * i) / FULL_SCALE;
    return samples;
  } finally {
    await file.close();
  }
}
