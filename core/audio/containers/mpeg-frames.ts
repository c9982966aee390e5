import type { Framing } from './frames.ts';

/** A frame of MPEG audio (MP3) or of AAC in ADTS. */
export interface MpegFrame {
  bytes: Buffer;
  samples: number;
  sampleRate: number;
  channels: number;
}

type Header = Omit<MpegFrame, 'bytes'> & { length: number };
type HeaderReader = (bytes: Buffer, at: number) => Header | null;

const LONGEST_FRAME = 8192;
/** Headers have no checksum, so a frame out of step counts only if this many more follow it. */
const CONFIRMING_FRAMES = 3;

const MPEG1_RATES = [44100, 48000, 32000];
/** Kilobits a second for layers I, II and III. */
const MPEG1_BITRATES = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG2_BITRATES = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const ADTS_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];

function mp3Header(bytes: Buffer, at: number): Header | null {
  if (at + 4 > bytes.length || bytes[at] !== 0xff || bytes[at + 1] < 0xe0) return null;
  const rateDivisor = [4, 0, 2, 1][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  if (rateDivisor === 0 || layer === 4) return null;
  const bitrates =
    rateDivisor === 1 ? MPEG1_BITRATES[layer - 1] : MPEG2_BITRATES[Math.min(1, layer - 1)];
  const kilobits = bitrates[bytes[at + 2] >> 4];
  const sampleRate = MPEG1_RATES[(bytes[at + 2] >> 2) & 3] / rateDivisor;
  if (!kilobits || !sampleRate) return null;
  const samples = [384, 1152, rateDivisor === 1 ? 1152 : 576][layer - 1];
  const slotBytes = layer === 1 ? 4 : 1;
  const padding = (bytes[at + 2] >> 1) & 1;
  const slots = Math.floor((samples * kilobits * 125) / sampleRate / slotBytes) + padding;
  const channels = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  return { length: slots * slotBytes, samples, sampleRate, channels };
}

function adtsHeader(bytes: Buffer, at: number): Header | null {
  if (at + 7 > bytes.length || bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return null;
  const sampleRate = ADTS_RATES[(bytes[at + 2] >> 2) & 15];
  const length = (bytes.readUIntBE(at + 3, 3) >> 5) & 0x1fff;
  if (!sampleRate || length < 7) return null;
  const channels = (bytes.readUInt16BE(at + 2) >> 6) & 7;
  return { length, samples: 1024, sampleRate, channels };
}

function isConfirmed(bytes: Buffer, at: number, readHeader: HeaderReader): boolean {
  const first = readHeader(bytes, at)!;
  let next = at + first.length;
  for (let count = 0; count < CONFIRMING_FRAMES; count++) {
    if (next === bytes.length) return at === 0 || count > 0;
    const header = readHeader(bytes, next);
    if (header?.sampleRate !== first.sampleRate || header.samples !== first.samples) return false;
    next += header.length;
  }
  return true;
}

function framing(readHeader: HeaderReader): Framing<MpegFrame> {
  return {
    firstByte: 0xff,
    reach: LONGEST_FRAME * (CONFIRMING_FRAMES + 2),
    framesPerRun: 32,
    frameAt(bytes, at, previous) {
      const header = readHeader(bytes, at);
      if (!header || at + header.length > bytes.length) return null;
      const { length, samples, sampleRate, channels } = header;
      const inStep = previous?.sampleRate === sampleRate && previous.samples === samples;
      if (!inStep && !isConfirmed(bytes, at, readHeader)) return null;
      return { bytes: bytes.subarray(at, at + length), samples, sampleRate, channels };
    },
  };
}

export const MP3_FRAMING = framing(mp3Header);
export const ADTS_FRAMING = framing(adtsHeader);
