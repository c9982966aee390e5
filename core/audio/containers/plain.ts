import { type FileBytes, hasText } from '../file-bytes.ts';
import {
  CUT_SHORT,
  type Piece,
  type StreamDecoder,
  type TrackReader,
  decodeStream,
  isBlock,
} from './track.ts';

const HEAD_BYTES = 1 << 14;
const STEP_BYTES = 1 << 14;
const ASF_FILE_PROPERTIES = Buffer.from('a1dcab8c47a9cf118ee400c00c205365', 'hex');

/** What a header promises, by which a file that was cut short is known. */
interface Promised {
  bytes?: number;
  seconds?: number;
}

/** For formats that a library reads unaided. */
function plainReader(
  load: () => Promise<{ decoder(): StreamDecoder | Promise<StreamDecoder> }>,
  readHead: (head: Buffer) => Promised,
): TrackReader {
  async function* decode(file: FileBytes, start: number, bytes: number): AsyncGenerator<Piece> {
    yield* decodeStream(
      async () => (await load()).decoder(),
      file.chunks(start, file.size, STEP_BYTES),
    );
    if (start + bytes > file.size) yield CUT_SHORT;
  }
  return async (file, start) => {
    const { bytes = 0, seconds } = readHead(await file.read(start, HEAD_BYTES));
    return { declaredSeconds: seconds, pieces: decode(file, start, bytes) };
  };
}

const readAiffAsLibraryDoes = plainReader(
  () => import('@audio/decode-aiff'),
  (head) => ({ bytes: head.readUInt32BE(4) }),
);

/** The library takes 8-bit samples as unsigned, which in AIFF they are not. */
export const readAiff: TrackReader = async (file, start) => {
  const track = await readAiffAsLibraryDoes(file, start);
  const head = await file.read(start, HEAD_BYTES);
  const format = head.indexOf('COMM');
  const isPlain = hasText(head, 8, 'AIFF') || hasText(head, format + 26, 'NONE');
  return isPlain && head[format + 15] === 8 ? { pieces: asSigned(track.pieces) } : track;
};

async function* asSigned(pieces: AsyncIterable<Piece>): AsyncGenerator<Piece> {
  const mend = (samples: Float32Array): Float32Array =>
    samples.map((one) => (one < 0 ? one + 1 : one - 1));
  for await (const piece of pieces) {
    yield isBlock(piece) ? { ...piece, channelData: piece.channelData.map(mend) } : piece;
  }
}

export const readAmr = plainReader(
  () => import('@audio/decode-amr'),
  () => ({}),
);

export const readAvi = plainReader(
  () => import('@audio/decode-avi'),
  (head) => {
    const stream = head.indexOf('auds');
    if (stream < 0) throw new Error('it has no sound track');
    const [scale, rate, length] = [20, 24, 32].map((at) => head.readUInt32LE(stream + at));
    return { bytes: head.readInt32LE(4), seconds: (length * scale) / rate };
  },
);

export const readCaf = plainReader(
  () => import('@audio/decode-caf'),
  (head) => {
    const data = head.indexOf('data');
    return data < 0 ? {} : { bytes: data + Number(head.readBigInt64BE(data + 4)) };
  },
);

export const readWma = plainReader(
  () => import('@audio/decode-wma'),
  (head) => {
    const properties = head.indexOf(ASF_FILE_PROPERTIES);
    if (properties < 0) return {};
    const [bytes, ticks, lead] = [40, 64, 80].map((at) =>
      Number(head.readBigUInt64LE(properties + at)),
    );
    return { bytes, seconds: ticks / 1e7 - lead / 1000 };
  },
);
