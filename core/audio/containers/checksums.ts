/** The table of a checksum that takes the highest bit first, as FLAC's and Ogg's do. */
export function checksumTable(bits: 8 | 16 | 32, polynomial: number): Int32Array {
  const top = 1 << (bits - 1);
  const mask = bits === 32 ? -1 : (1 << bits) - 1;
  return Int32Array.from({ length: 256 }, (_, byte) => {
    let sum = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) sum = sum & top ? (sum << 1) ^ polynomial : sum << 1;
    return sum & mask;
  });
}
