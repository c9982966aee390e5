import { type FileBytes, hasText } from '../file-bytes.ts';
import { CUT_SHORT, type Piece, type StreamDecoder, type Track, decodeStream } from './track.ts';

/** The index of ten hours of video takes some 50 MB. */
const LONGEST_INDEX = 2 ** 28;
/** Fed in small pieces, so that a damaged frame's silence lands near its place. */
const STEP_BYTES = 1 << 14;
const FREE_SPACE = Buffer.from('free');

interface Box {
  type: string;
  /** Offsets of the header, the content and the end. */
  start: number;
  body: number;
  end: number;
}

/**
 * Reads MP4, M4A, MOV and 3GP. The index (`moov`) mostly follows the sound, and the decoder would
 * hold the whole file while waiting for it, so it is handed over first.
 */
export async function readMp4(file: FileBytes): Promise<Track> {
  const { moov, isComplete } = await findIndex(file);
  const index = await file.read(moov.start, moov.end - moov.start);
  const root = { ...moov, start: 0, body: moov.body - moov.start, end: index.length };
  const media = soundMedia(index, root);
  const seconds = durationOf(index, media);
  const create = async (): Promise<StreamDecoder> => (await import('@audio/decode-mp4')).decoder();
  const isFragmented = find(index, root, 'mvex').length > 0;
  if (!isFragmented) shiftOffsets(index, media, index.length);
  const source = file.chunks(0, file.size, STEP_BYTES);
  const blocks = decodeStream(create, isFragmented ? [] : [index], source);
  async function* pieces(): AsyncGenerator<Piece> {
    yield* blocks;
    if (isFragmented && !isComplete) yield CUT_SHORT;
  }
  // An edit list may show less than the track holds.
  const shown = Math.min(seconds, durationOf(index, root) || seconds);
  return { declaredSeconds: isFragmented ? undefined : shown, pieces: pieces() };
}

async function findIndex(file: FileBytes): Promise<{ moov: Box; isComplete: boolean }> {
  let moov: Box | undefined;
  let offset = 0;
  while (offset < file.size) {
    const box = boxAt(await file.read(offset, 16), 0, file.size - offset);
    if (!box) break;
    if (box.type === 'moov' && offset + box.end <= file.size) {
      moov ??= { type: box.type, start: offset, body: offset + box.body, end: offset + box.end };
    }
    offset += box.end;
  }
  if (!moov) throw new Error('its index is missing, as when a recording or a copy is cut short');
  if (moov.end - moov.start > LONGEST_INDEX) throw new Error('its index is larger than 256 MB');
  return { moov, isComplete: offset === file.size };
}

function boxAt(bytes: Buffer, start: number, limit: number): Box | null {
  if (start + 8 > bytes.length) return null;
  const type = bytes.toString('latin1', start + 4, start + 8);
  const shortSize = bytes.readUInt32BE(start);
  const isLong = shortSize === 1 && start + 16 <= bytes.length;
  const size = isLong ? Number(bytes.readBigUInt64BE(start + 8)) : shortSize || limit - start;
  return size < 8 ? null : { type, start, body: start + (isLong ? 16 : 8), end: start + size };
}

function find(bytes: Buffer, parent: Box, type: string, ...rest: string[]): Box[] {
  const found: Box[] = [];
  let box = boxAt(bytes, parent.body, parent.end);
  for (; box && box.end <= parent.end; box = boxAt(bytes, box.end, parent.end)) {
    if (box.type === type) found.push(box);
    if (box.end === parent.end) break;
  }
  return rest.length === 0
    ? found
    : found.flatMap((box) => find(bytes, box, rest[0], ...rest.slice(1)));
}

/** Gives the first sound track, and hides the others so that their tables are never unpacked. */
function soundMedia(index: Buffer, root: Box): Box {
  const tracks = find(index, root, 'trak');
  const sound = tracks.find((track) =>
    find(index, track, 'mdia', 'hdlr').some((handler) => hasText(index, handler.body + 8, 'soun')),
  );
  if (!sound) throw new Error('it has no sound track');
  for (const track of tracks) if (track !== sound) FREE_SPACE.copy(index, track.start + 4);
  return find(index, sound, 'mdia')[0];
}

function durationOf(index: Buffer, parent: Box): number {
  const [header] = find(index, parent, parent.type === 'moov' ? 'mvhd' : 'mdhd');
  if (!header) return 0;
  const { body } = header;
  if (index[body] === 0) return index.readUInt32BE(body + 16) / index.readUInt32BE(body + 12);
  return Number(index.readBigUInt64BE(body + 24)) / index.readUInt32BE(body + 20);
}

function shiftOffsets(index: Buffer, media: Box, shift: number): void {
  for (const { body, end } of find(index, media, 'minf', 'stbl', 'stco')) {
    for (let at = body + 8; at + 4 <= end; at += 4) {
      index.writeUInt32BE(index.readUInt32BE(at) + shift, at);
    }
  }
  for (const { body, end } of find(index, media, 'minf', 'stbl', 'co64')) {
    for (let at = body + 8; at + 8 <= end; at += 8) {
      index.writeBigUInt64BE(index.readBigUInt64BE(at) + BigInt(shift), at);
    }
  }
}
