import { type FileHandle, open } from 'node:fs/promises';
import type { Span } from '../transcript/types.ts';
import { FileBytes } from './file-bytes.ts';
import { SAMPLE_RATE } from './types.ts';

const HEADER_BYTES = 44;
const FULL_SCALE = 32_768;
/** The most that a header can state: 37 hours. Players read on to the end of the file. */
const LONGEST_DATA = 2 ** 32 - 1 - HEADER_BYTES;

/** A whole WAV file, mono, 16 kHz and 16 bits. */
export function encodeWav(samples: Float32Array): Uint8Array {
  return Buffer.concat([header(2 * samples.length), toPcm(samples)]);
}

/** Writes the same kind of file chunk by chunk. */
export class WavWriter {
  readonly #handle: FileHandle;
  #bytes = 0;

  private constructor(handle: FileHandle) {
    this.#handle = handle;
  }

  static async create(path: string): Promise<WavWriter> {
    const writer = new WavWriter(await open(path, 'w'));
    await writer.#handle.writeFile(header(LONGEST_DATA));
    return writer;
  }

  async write(samples: Float32Array): Promise<void> {
    await this.#handle.writeFile(toPcm(samples));
    this.#bytes += 2 * samples.length;
  }

  async close(): Promise<void> {
    try {
      await this.#handle.write(header(Math.min(this.#bytes, LONGEST_DATA)), 0, HEADER_BYTES, 0);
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

function toPcm(samples: Float32Array): Uint8Array {
  const pcm = new Int16Array(samples.length);
  for (let i = 0; i < samples.length; i++) {
    const value = Math.floor(samples[i] * FULL_SCALE + 0.5);
    pcm[i] = Math.max(-FULL_SCALE, Math.min(FULL_SCALE - 1, value));
  }
  return new Uint8Array(pcm.buffer);
}

function header(dataBytes: number): Buffer {
  const bytes = Buffer.alloc(HEADER_BYTES);
  bytes.write('RIFF', 0);
  bytes.writeUInt32LE(HEADER_BYTES - 8 + dataBytes, 4);
  bytes.write('WAVEfmt ', 8);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(1, 20); // plain PCM
  bytes.writeUInt16LE(1, 22); // one channel
  bytes.writeUInt32LE(SAMPLE_RATE, 24);
  bytes.writeUInt32LE(2 * SAMPLE_RATE, 28);
  bytes.writeUInt16LE(2, 32);
  bytes.writeUInt16LE(16, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(dataBytes, 40);
  return bytes;
}
