import { type FileBytes, hasText } from '../file-bytes.ts';
import { SAMPLE_RATE } from '../types.ts';
import { createFlacDecoder, readStreamInfo } from './flac.ts';
import { walkFrames } from './frames.ts';
import { LONGEST_PAGE, OGG_FRAMING, type OggPage, PacketJoiner, pageBody } from './ogg-pages.ts';
import { type Block, CUT_SHORT, type Piece, type Track, secondsOf } from './track.ts';

const OPUS_RATE = 48_000;
const NOTHING: Block = { channelData: [], sampleRate: 0 };

interface PageDecoder {
  decode(page: OggPage): Block | Promise<Block>;
  /** Present on a decoder that lags a page behind. */
  flush?(): Block;
  free(): void;
}

interface Codec {
  granulesPerSecond: number;
  create(): Promise<PageDecoder>;
}

/** One of the streams that an Ogg file may hold in a chain. */
interface Stream {
  serial: number;
  codec: Codec;
  decoder: PageDecoder;
  granule: number;
  /** The pages whose sound has not come out yet. */
  pages: { granule: number; isAfterDamage: boolean }[];
}

export async function readOgg(file: FileBytes, start: number): Promise<Track> {
  for await (const { frames } of walkFrames(file, start, OGG_FRAMING)) {
    const [page] = frames;
    if (!page?.isFirst) break;
    const codec = codecOf(pageBody(page));
    if (!codec) continue;
    const seconds = (await lastGranule(file, page.serial)) / codec.granulesPerSecond;
    return { estimatedSeconds: seconds, pieces: decodeOgg(file, start) };
  }
  throw new Error('it holds no Opus, Vorbis or FLAC sound');
}

async function lastGranule(file: FileBytes, serial: number): Promise<number> {
  let granule = 0;
  const tail = Math.max(0, file.size - 3 * LONGEST_PAGE);
  for await (const { frames } of walkFrames(file, tail, OGG_FRAMING)) {
    if (frames[0]?.serial === serial) granule = Math.max(granule, frames[0].granule);
  }
  return granule;
}

async function* decodeOgg(file: FileBytes, start: number): AsyncGenerator<Piece> {
  let stream: Stream | undefined;
  let hasEnded = true;
  let isAfterDamage = false;
  try {
    for await (const { skipped, frames } of walkFrames(file, start, OGG_FRAMING)) {
      const [page] = frames;
      if (!page) break;
      isAfterDamage ||= skipped > 0;
      const codec = page.isFirst && hasEnded ? codecOf(pageBody(page)) : null;
      if (codec) {
        const decoder = await codec.create();
        if (stream?.decoder.flush) yield stream.decoder.flush();
        stream?.decoder.free();
        stream = { serial: page.serial, codec, decoder, granule: 0, pages: [] };
      }
      if (page.serial !== stream?.serial) continue;
      hasEnded = page.isLast;
      stream.pages.push({ granule: page.granule, isAfterDamage });
      isAfterDamage = false;
      const block = await stream.decoder.decode(page);
      const lags = stream.decoder.flush !== undefined;
      if (!lags || stream.pages.length > 1) yield* withDamage(block, stream);
    }
    if (stream?.decoder.flush) yield* withDamage(stream.decoder.flush(), stream);
    if (!hasEnded) yield CUT_SHORT;
  } finally {
    stream?.decoder.free();
  }
}

/** `block` is the sound of the oldest page that waits; its position tells how much was lost. */
function* withDamage(block: Block, stream: Stream): Generator<Piece> {
  const { granule, isAfterDamage } = stream.pages.shift()!;
  const passed = (granule - stream.granule) / stream.codec.granulesPerSecond;
  if (isAfterDamage) yield { lostSeconds: passed - secondsOf(block) };
  stream.granule = Math.max(stream.granule, granule);
  yield block;
}

function codecOf(header: Buffer): Codec | null {
  if (hasText(header, 0, 'OpusHead')) {
    return { granulesPerSecond: OPUS_RATE, create: () => createOpus(header) };
  }
  if (hasText(header, 0, '\x01vorbis')) {
    return { granulesPerSecond: header.readUInt32LE(12), create: createVorbis };
  }
  if (hasText(header, 0, '\x7fFLAC')) {
    const { sampleRate } = readStreamInfo(header.subarray(17));
    return { granulesPerSecond: sampleRate, create: createFlac };
  }
  return null;
}

async function createOpus(header: Buffer): Promise<PageDecoder> {
  const { createOpusDecoder } = await import('@audio/decode-opus/core');
  const decoder = await createOpusDecoder();
  const channels = header[9];
  const layout = header[18] !== 0 && {
    streamCount: header[19],
    coupledStreamCount: header[20],
    channelMappingTable: header.subarray(21, 21 + channels),
  };
  // Opus decodes straight to the rate that we need, which saves resampling.
  decoder.configure({
    sampleRate: SAMPLE_RATE,
    channels,
    preSkip: Math.round((header.readUInt16LE(10) * SAMPLE_RATE) / OPUS_RATE),
    outputGain: header.readInt16LE(16),
    ...layout,
  });
  const joiner = new PacketJoiner();
  const isSound = (packet: Buffer): boolean => packet.length > 0 && !hasText(packet, 0, 'Opus');
  return {
    decode: (page) => decoder.decodeFrames(joiner.packetsOf(page).filter(isSound)),
    free: () => decoder.free(),
  };
}

async function createVorbis(): Promise<PageDecoder> {
  const decoder = await (await import('@audio/decode-vorbis')).decoder();
  return {
    decode: (page) => decoder.decode(page.bytes),
    flush: () => decoder.flush(),
    free: () => decoder.free(),
  };
}

async function createFlac(): Promise<PageDecoder> {
  const decoder = await createFlacDecoder();
  const joiner = new PacketJoiner();
  return {
    decode(page) {
      const frames = joiner.packetsOf(page).filter((packet) => packet[0] === 0xff);
      return frames.length > 0 ? decoder.decodeFrames(frames) : NOTHING;
    },
    free: () => decoder.free(),
  };
}
