import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { openAudio, readSamples } from '../../core/audio/decode.ts';
import { joinSamples } from '../../core/audio/samples.ts';
import { SAMPLE } from '../service/support/projects.ts';

export const WHOLE_SAMPLE = await readSamples(SAMPLE);
/** What every fixture holds. */
export const SPEECH = WHOLE_SAMPLE.slice(0, 48_000);

export function fixture(name: string): Buffer {
  return readFileSync(join(import.meta.dirname, 'fixtures', name));
}

/** Decodes bytes under a name that says nothing true about them. */
export function decoderIn(folder: string) {
  return async (bytes: Uint8Array, options?) => {
    const path = join(folder, 'réunion du 3 mai.txt');
    writeFileSync(path, bytes);
    const audio = await openAudio(path, options);
    const chunks: Float32Array[] = [];
    for await (const chunk of audio) chunks.push(chunk);
    const { duration, channels, warnings } = audio;
    return { samples: joinSamples(chunks), duration, channels, warnings };
  };
}

/** The correlation of `samples` with `SPEECH` between two times, at the best shift within `slack`. */
export function likeness(samples: Float32Array, { from = 0, to = 3, slack = 0 } = {}): number {
  let best = 0;
  for (let shift = -slack * 16_000; shift <= slack * 16_000; shift++) {
    let [both, first, second] = [0, 0, 0];
    for (let i = from * 16_000; i < to * 16_000; i += 13) {
      const other = samples[i + shift] ?? 0;
      both += SPEECH[i] * other;
      first += SPEECH[i] ** 2;
      second += other ** 2;
    }
    best = Math.max(best, both / Math.sqrt(first * second) || 0);
  }
  return best;
}

export function wave(channels: Float32Array[], { rate = 16_000, bits = 16, isFloat = false } = {}) {
  const width = bits / 8;
  const frame = width * channels.length;
  const bytes = Buffer.alloc(44 + frame * channels[0].length);
  bytes.write('RIFF....WAVEfmt ');
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.writeUInt32LE(16, 16);
  bytes.writeUInt16LE(isFloat ? 3 : 1, 20);
  bytes.writeUInt16LE(channels.length, 22);
  bytes.writeUInt32LE(rate, 24);
  bytes.writeUInt32LE(rate * frame, 28);
  bytes.writeUInt16LE(frame, 32);
  bytes.writeUInt16LE(bits, 34);
  bytes.write('data', 36);
  bytes.writeUInt32LE(bytes.length - 44, 40);
  channels.forEach((samples, channel) =>
    samples.forEach((sample, i) => {
      const at = 44 + i * frame + channel * width;
      if (isFloat) bytes.writeFloatLE(sample, at);
      else if (bits === 8) bytes.writeUInt8(Math.round(128 + 127 * sample), at);
      else bytes.writeIntLE(Math.round(sample * (2 ** (bits - 1) - 1)), at, width);
    }),
  );
  return bytes;
}

export function tone(hertz: number, rate: number, seconds = 0.25): Float32Array {
  return Float32Array.from(
    { length: rate * seconds },
    (_, i) => 0.5 * Math.sin((2 * Math.PI * hertz * i) / rate),
  );
}
