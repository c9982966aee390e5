import { type FileBytes, hasText } from '../file-bytes.ts';

const ID3_HEADER = 10;
const ID3V1_LENGTH = 128;
const APE_HEADER = 32;

/** The length of the ID3 or APE tag at `at`, which may hold cover art; 0 where there is none. */
export function tagLength(bytes: Buffer, at: number): number {
  if (hasText(bytes, at, 'ID3') && at + ID3_HEADER <= bytes.length && bytes[at + 3] <= 4) {
    const size = bytes.subarray(at + 6, at + 10).reduce((sum, byte) => sum * 128 + byte, 0);
    const hasFooter = (bytes[at + 5] & 0x10) !== 0;
    return size + ID3_HEADER * (hasFooter ? 2 : 1);
  }
  if (hasText(bytes, at, 'APETAGEX') && at + APE_HEADER <= bytes.length) {
    return APE_HEADER + bytes.readUInt32LE(at + 12);
  }
  if (hasText(bytes, at, 'LYRICSBEGIN')) return bytes.length - at;
  return hasText(bytes, at, 'TAG') ? ID3V1_LENGTH : 0;
}

/** The offset of the first byte after the tags that lead the file. */
export async function skipTags(file: FileBytes): Promise<number> {
  let offset = 0;
  for (;;) {
    const head = await file.read(offset, ID3_HEADER);
    const length = hasText(head, 0, 'ID3') ? tagLength(head, 0) : 0;
    if (length === 0) return offset;
    offset += length;
  }
}
