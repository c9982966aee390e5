import type { FileBytes } from '../file-bytes.ts';

/** Decoded sound as the file has it. May be empty. */
export interface Block {
  channelData: Float32Array[];
  sampleRate: number;
  /** How many frames the decoder could not read, or a list of them. */
  errors?: number | unknown[];
}

/** A damaged stretch. Silence takes its place, so that later words keep their times. */
export interface Damage {
  lostSeconds: number;
}

/** The file stops where more was to come. */
export const CUT_SHORT = 'cut-short';

/** The decoder met damage, but does not tell where. */
export const DAMAGED_SOMEWHERE = 'damaged-somewhere';

export type Piece = Block | Damage | typeof CUT_SHORT | typeof DAMAGED_SOMEWHERE;

export interface Track {
  /** The length that the file promises; decoding less is reported. */
  declaredSeconds?: number;
  estimatedSeconds?: number;
  pieces: AsyncIterable<Piece>;
}

/** `start` lies after any ID3 tags. */
export type TrackReader = (file: FileBytes, start: number) => Promise<Track>;

export interface StreamDecoder {
  decode(bytes: Uint8Array): Block | Promise<Block>;
  flush?(): Block | Promise<Block>;
  free(): void;
}

export function isBlock(piece: Piece): piece is Block {
  return typeof piece === 'object' && 'channelData' in piece;
}

export function secondsOf({ channelData, sampleRate }: Block): number {
  return channelData[0]?.length ? channelData[0].length / sampleRate : 0;
}

/** Runs a file's bytes through a decoder that finds its own way through them. */
export async function* decodeStream(
  create: () => StreamDecoder | Promise<StreamDecoder>,
  ...sources: (AsyncIterable<Uint8Array> | Uint8Array[])[]
): AsyncGenerator<Block> {
  const decoder = await create();
  try {
    for (const source of sources) {
      for await (const { buffer, byteOffset, length } of source) {
        // Not a Buffer: the decoders count on `slice` to copy.
        yield await decoder.decode(new Uint8Array(buffer, byteOffset, length));
      }
    }
    if (decoder.flush) yield await decoder.flush();
  } finally {
    decoder.free();
  }
}
