import { readFileSync } from 'node:fs';
import { fileError, InputError } from '../errors.ts';
import { resourcePath } from '../paths.ts';

const MAGIC = 0x31584c45; // "ELX1"
const FIELD_BYTES = 4;

export function builtFilePath(name: string): string {
  return resourcePath('models', 'english', 'lexicon', name);
}

function aligned(offset: number): number {
  return Math.ceil(offset / 8) * 8;
}

/** A built file is a magic number, a count, that many lengths, and the sections on 8-byte bounds. */
export function packSections(sections: Uint8Array[]): Uint8Array {
  const header = Uint32Array.of(MAGIC, sections.length, ...sections.map(({ length }) => length));
  const parts = [new Uint8Array(header.buffer), ...sections];
  const bytes = new Uint8Array(parts.reduce((size, part) => size + aligned(part.length), 0));
  let offset = 0;
  for (const part of parts) {
    bytes.set(part, offset);
    offset += aligned(part.length);
  }
  return bytes;
}

/** Undefined if the bytes are not a whole file of sections. */
export function unpackSections(bytes: Uint8Array): Uint8Array[] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 2 * FIELD_BYTES || view.getUint32(0, true) !== MAGIC) return undefined;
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

export function readBuiltFile(name: string): Uint8Array[] {
  const path = builtFilePath(name);
  try {
    const sections = unpackSections(readFileSync(path));
    if (!sections) throw new InputError(path, 'this file is damaged; install Earmark again');
    return sections;
  } catch (error) {
    throw fileError(path, error);
  }
}
