import { hasText } from '../file-bytes.ts';
import { checksumTable } from './checksums.ts';
import type { Framing } from './frames.ts';

const CRC32 = checksumTable(32, 0x04c11db7);
const HEADER_BYTES = 27;
const FULL_SEGMENT = 255;
export const LONGEST_PAGE = HEADER_BYTES + 255 + 255 * FULL_SEGMENT;

export interface OggPage {
  bytes: Buffer;
  serial: number;
  /** The samples decoded by the end of this page; negative if no packet ends in it. */
  granule: number;
  isFirst: boolean;
  isLast: boolean;
}

export const OGG_FRAMING: Framing<OggPage> = {
  firstByte: 'O'.charCodeAt(0),
  reach: LONGEST_PAGE,
  framesPerRun: 1,
  frameAt(bytes, at) {
    if (at + HEADER_BYTES > bytes.length || !hasText(bytes, at, 'OggS')) return null;
    const sizes = segmentSizes(bytes.subarray(at));
    const end = sizes.reduce((sum, size) => sum + size, at + HEADER_BYTES + sizes.length);
    const page = bytes.subarray(at, end);
    if (end > bytes.length || checksum(page) !== page.readInt32LE(22)) return null;
    return {
      bytes: page,
      serial: page.readUInt32LE(14),
      granule: Number(page.readBigInt64LE(6)),
      isFirst: (page[5] & 2) !== 0,
      isLast: (page[5] & 4) !== 0,
    };
  },
};

function segmentSizes(page: Buffer): Buffer {
  return page.subarray(HEADER_BYTES, HEADER_BYTES + page[HEADER_BYTES - 1]);
}

export function pageBody(page: OggPage): Buffer {
  return page.bytes.subarray(HEADER_BYTES + segmentSizes(page.bytes).length);
}

function checksum(page: Buffer): number {
  let sum = 0;
  for (let i = 0; i < page.length; i++) {
    const byte = i >= 22 && i < 26 ? 0 : page[i];
    sum = CRC32[(sum >>> 24) ^ byte] ^ (sum << 8);
  }
  return sum;
}

/** Puts the packets of one stream together, which may run across pages. */
export class PacketJoiner {
  #parts: Buffer[] = [];
  #nextSequence = 0;

  packetsOf(page: OggPage): Buffer[] {
    const sequence = page.bytes.readUInt32LE(18);
    const followsGap = sequence !== this.#nextSequence;
    this.#nextSequence = sequence + 1;
    if (followsGap) this.#parts = [];
    const body = pageBody(page);
    const packets: Buffer[] = [];
    let start = 0;
    let end = 0;
    for (const size of segmentSizes(page.bytes)) {
      end += size;
      if (size === FULL_SEGMENT) continue;
      packets.push(Buffer.concat([...this.#parts.splice(0), body.subarray(start, end)]));
      start = end;
    }
    if (start < end) this.#parts.push(body.subarray(start, end));
    const continuesLostPacket = followsGap && (page.bytes[5] & 1) !== 0;
    return continuesLostPacket ? packets.slice(1) : packets;
  }
}
