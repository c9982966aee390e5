import { createHash } from 'node:crypto';
import { open } from 'node:fs/promises';
import { fileError } from '../../errors.ts';

const PIECES = 64;
const PIECE_BYTES = 16_384;

/** Tells audio files apart by their length and by pieces from all over, in a time that is fixed. */
export async function fingerprintOf(path: string): Promise<string> {
  try {
    const file = await open(path, 'r');
    try {
      const { size } = await file.stat();
      const hash = createHash('sha256').update(String(size));
      const piece = Buffer.alloc(PIECE_BYTES);
      const step = Math.max(PIECE_BYTES, Math.ceil(size / PIECES));
      for (let position = 0; position < size; position += step) {
        const { bytesRead } = await file.read(piece, 0, PIECE_BYTES, position);
        hash.update(piece.subarray(0, bytesRead));
      }
      return hash.digest('hex').slice(0, 32);
    } finally {
      await file.close();
    }
  } catch (error) {
    throw fileError(path, error);
  }
}
