import type { FileBytes } from '../file-bytes.ts';
import { CUT_SHORT, type Piece, type Track, secondsOf } from './track.ts';

const SEGMENT = 0x18538067;
const INFO = 0x1549a966;
const TIME_SCALE = 0x2ad7b1;
const DURATION = 0x4489;
const TRACKS = 0x1654ae6b;
const CLUSTER = 0x1f43b675;
const TIMESTAMP = 0xe7;
const BLOCKS = new Set([0xa3, 0xa0]);
/** Checksums, padding, positions, indexes, tags, chapters and attachments. */
const OTHERS = new Set([
  0xbf, 0xec, 0xa7, 0xab, 0x114d9b74, 0x1c53bb6b, 0x1254c367, 0x1043a770, 0x1941a469,
]);

const CLUSTER_ID = Buffer.from('1f43b675', 'hex');
/** Of unknown size, so that the decoder accepts whatever we pass on of their content. */
const OPEN_SEGMENT = Buffer.from('18538067ff', 'hex');
const OPEN_CLUSTER = Buffer.from('1f43b675ff', 'hex');

const LONGEST_HEADER = 12;
const LONGEST_ELEMENT = 2 ** 26;
const WINDOW_BYTES = 1 << 15;

interface Element {
  id: number;
  /** Offsets of the content and of its end, which is infinite in a live recording. */
  body: number;
  end: number;
}

interface Layout {
  /** What the decoder needs before the first cluster. */
  head: Buffer[];
  firstCluster: number;
  /** Where the file should end. */
  end: number;
  secondsPerTick: number;
  ticks: number;
}

/** Reads WebM and MKV, and picks up at the next cluster after damage. */
export async function readMatroska(file: FileBytes): Promise<Track> {
  const layout = await readLayout(file);
  return { estimatedSeconds: layout.ticks * layout.secondsPerTick, pieces: decode(file, layout) };
}

function elementAt(bytes: Buffer, at: number): Element | null {
  const idLength = Math.clz32(bytes[at]) - 23;
  const sizeLength = Math.clz32(bytes[at + idLength]) - 23;
  const body = at + idLength + sizeLength;
  if (idLength > 4 || sizeLength > 8 || body > bytes.length) return null;
  const digits = [
    bytes[at + idLength] & (0xff >> sizeLength),
    ...bytes.subarray(at + idLength + 1, body),
  ];
  const isOpen = digits.every((digit, i) => digit === (i === 0 ? 0xff >> sizeLength : 0xff));
  return {
    id: bytes.readUIntBE(at, idLength),
    body,
    end: isOpen ? Infinity : body + toNumber(digits),
  };
}

function toNumber(digits: Iterable<number>): number {
  return [...digits].reduce((sum, digit) => sum * 256 + digit, 0);
}

async function readLayout(file: FileBytes): Promise<Layout> {
  const layout: Layout = {
    head: [],
    firstCluster: 0,
    end: Infinity,
    secondsPerTick: 0.001,
    ticks: 0,
  };
  for (let offset = 0; ;) {
    const element = elementAt(await file.read(offset, LONGEST_HEADER), 0);
    if (!element) throw new Error('it ends before its sound begins');
    const { id, body, end } = element;
    if (id === CLUSTER) return { ...layout, firstCluster: offset };
    if (id === SEGMENT) {
      layout.head.push(OPEN_SEGMENT);
      layout.end = offset + end;
    } else if (offset === 0 || id === INFO || id === TRACKS) {
      const bytes = await file.read(offset, Math.min(end, LONGEST_ELEMENT));
      layout.head.push(bytes);
      if (id === INFO) readInfo(bytes.subarray(body), layout);
    }
    offset += id === SEGMENT ? body : end;
  }
}

function readInfo(bytes: Buffer, layout: Layout): void {
  for (let child = elementAt(bytes, 0); child; child = elementAt(bytes, child.end)) {
    const value = bytes.subarray(child.body, child.end);
    if (child.id === TIME_SCALE) layout.secondsPerTick = toNumber(value) / 1e9;
    if (child.id === DURATION)
      layout.ticks = value.length === 4 ? value.readFloatBE() : value.readDoubleBE();
  }
}

async function* decode(file: FileBytes, layout: Layout): AsyncGenerator<Piece> {
  const decoder = await (await import('@audio/decode-webm')).decoder();
  let seconds = 0;
  let isAfterDamage = false;
  try {
    yield await decoder.decode(Buffer.concat(layout.head));
    const end = Math.min(layout.end, file.size);
    for (let offset = layout.firstCluster; offset < end;) {
      const { parts, length, ticks } = await readStretch(file, offset, end);
      if (isAfterDamage && ticks !== undefined) {
        const lostSeconds = Math.max(0, ticks * layout.secondsPerTick - seconds);
        seconds += lostSeconds;
        isAfterDamage = false;
        yield { lostSeconds };
      }
      isAfterDamage ||= length === 0;
      offset = length > 0 ? offset + length : await file.find(CLUSTER_ID, offset + 1);
      const block = await decoder.decode(Buffer.concat(parts));
      seconds += secondsOf(block);
      yield block;
    }
    if (seconds > 0) yield await decoder.flush();
    if (isAfterDamage || (layout.end > file.size && layout.end < Infinity)) yield CUT_SHORT;
  } finally {
    decoder.free();
  }
}

/** The sound elements from `offset` on, as far as one read goes. Their length is 0 at damage. */
async function readStretch(
  file: FileBytes,
  offset: number,
  end: number,
): Promise<{ parts: Buffer[]; length: number; ticks?: number }> {
  const bytes = await file.read(offset, WINDOW_BYTES);
  const parts: Buffer[] = [];
  let ticks: number | undefined;
  let at = 0;
  for (let element = elementAt(bytes, 0); element; element = elementAt(bytes, at)) {
    const { id, body } = element;
    if (id === CLUSTER) {
      parts.push(OPEN_CLUSTER);
      at = body;
      continue;
    }
    const isWanted = id === TIMESTAMP || BLOCKS.has(id);
    if (!(isWanted || OTHERS.has(id)) || offset + element.end > end) break;
    if (isWanted && element.end - at > LONGEST_ELEMENT) break;
    if (isWanted) {
      const fits = element.end <= bytes.length;
      parts.push(
        fits ? bytes.subarray(at, element.end) : await file.read(offset + at, element.end - at),
      );
    }
    if (id === TIMESTAMP) ticks ??= toNumber(parts[parts.length - 1].subarray(body - at));
    at = element.end;
  }
  return { parts, length: at, ticks };
}
