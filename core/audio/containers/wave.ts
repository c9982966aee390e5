import { type FileBytes, hasText } from '../file-bytes.ts';
import { tagLength } from './tags.ts';
import { type StreamDecoder, type Track, decodeStream } from './track.ts';

const LONGEST_FORMAT = 1024;
const MOST_CHUNKS = 1000;
/** Programs that write a WAV as they go put 0, or a size close to one of these, in its header. */
const PLACEHOLDER_SIZES = [2 ** 31, 2 ** 32];
const PLACEHOLDER_MARGIN = 2 ** 16;

/** Reads RIFF and RF64 files. The decoder gets a bare header, as it trusts the sizes in it. */
export async function readWave(file: FileBytes, start: number): Promise<Track> {
  let format: Buffer | undefined;
  let longSize: number | undefined;
  let offset = start + 12;
  for (let count = 0; count < MOST_CHUNKS && offset + 8 <= file.size; count++) {
    const header = await file.read(offset, 24);
    const size = header.readUInt32LE(4);
    if (hasText(header, 0, 'data')) {
      if (!format) break;
      return readData(file, { format, start: offset + 8, size: longSize ?? size });
    }
    if (hasText(header, 0, 'fmt '))
      format = await file.read(offset + 8, Math.min(size, LONGEST_FORMAT));
    if (hasText(header, 0, 'ds64')) longSize = Number(header.readBigUInt64LE(16));
    offset += 8 + size + (size % 2);
  }
  throw new Error(format ? 'it ends before its sound begins' : 'its header is incomplete');
}

export async function createWaveDecoder(): Promise<StreamDecoder> {
  return (await import('@audio/decode-wav')).decoder();
}

async function readData(
  file: FileBytes,
  { format, start, size }: { format: Buffer; start: number; size: number },
): Promise<Track> {
  const isSound = format.length >= 16 && format.readUInt16LE(2) > 0 && format.readUInt16LE(12) > 0;
  if (!isSound) throw new Error('its header is damaged');
  const bytesPerSecond = format.readUInt32LE(8) || format.readUInt32LE(4) * format.readUInt16LE(12);
  const isFinished = await isTrueSize(file, start, size);
  const end = isFinished ? Math.min(start + size, file.size) : file.size;
  const seconds = (end - start) / bytesPerSecond;
  return {
    declaredSeconds: isFinished && start + size > file.size ? size / bytesPerSecond : undefined,
    estimatedSeconds: seconds,
    pieces: decodeStream(createWaveDecoder, [endlessHeader(format)], file.chunks(start, end)),
  };
}

/** A recorder that was stopped abruptly leaves a placeholder, or the size at its last update. */
async function isTrueSize(file: FileBytes, start: number, size: number): Promise<boolean> {
  const end = start + size + (size % 2);
  if (end > file.size) {
    return PLACEHOLDER_SIZES.every((mark) => Math.abs(size - mark) > PLACEHOLDER_MARGIN);
  }
  const next = await file.read(end, 32);
  if (next.length < 8 || tagLength(next, 0) > 0) return true;
  const isNamed = /^[\w ]{4}$/.test(next.toString('latin1', 0, 4));
  return isNamed && end + next.readUInt32LE(4) <= file.size;
}

function endlessHeader(format: Buffer): Buffer {
  const formatSize = Buffer.alloc(4);
  formatSize.writeUInt32LE(format.length);
  const [lead, data] = ['RIFF\0\0\0\0WAVEfmt ', 'data\0\0\0\0'].map((text) => Buffer.from(text));
  return Buffer.concat([lead, formatSize, format, data]);
}
