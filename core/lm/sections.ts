const FIELD_BYTES = 4;
const ALIGNMENT = 8;

interface ArrayKind<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

function aligned(offset: number): number {
  return Math.ceil(offset / ALIGNMENT) * ALIGNMENT;
}

/** A built file is a magic number, a count, that many lengths, and the sections on 8-byte bounds. */
export function packSections(magic: number, sections: ArrayBufferView[]): Uint8Array {
  const lengths = sections.map((section) => section.byteLength);
  const parts = [Uint32Array.of(magic, sections.length, ...lengths), ...sections];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + aligned(part.byteLength), 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(new Uint8Array(part.buffer, part.byteOffset, part.byteLength), offset);
    offset += aligned(part.byteLength);
  }
  return bytes;
}

/** Undefined if the bytes are not a whole file of that kind. */
export function unpackSections(magic: number, file: Uint8Array): Uint8Array[] | undefined {
  const bytes = file.byteOffset % ALIGNMENT === 0 ? file : new Uint8Array(file);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 2 * FIELD_BYTES || view.getUint32(0, true) !== magic) return undefined;
  const count = view.getUint32(FIELD_BYTES, true);
  let offset = aligned((2 + count) * FIELD_BYTES);
  const sections: Uint8Array[] = [];
  while (sections.length < count && offset <= bytes.length) {
    const length = view.getUint32((2 + sections.length) * FIELD_BYTES, true);
    sections.push(bytes.subarray(offset, offset + length));
    offset += aligned(length);
  }
  return offset === bytes.length ? sections : undefined;
}

/** A section as another kind of typed array, without copying. */
export function viewAs<T>(kind: ArrayKind<T>, section: Uint8Array): T {
  return new kind(section.buffer, section.byteOffset, section.length / kind.BYTES_PER_ELEMENT);
}
