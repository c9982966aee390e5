export interface Box {
  type: string;
  /** Offsets of the header, the content and the end. */
  start: number;
  body: number;
  end: number;
}

/** A box of size 0 reaches to `limit`. */
export function boxAt(bytes: Buffer, start: number, limit: number): Box | null {
  if (start + 8 > bytes.length || bytes[start + 4] === 0) return null;
  const type = bytes.toString('latin1', start + 4, start + 8);
  const shortSize = bytes.readUInt32BE(start);
  const isLong = shortSize === 1 && start + 16 <= bytes.length;
  const size = isLong ? Number(bytes.readBigUInt64BE(start + 8)) : shortSize || limit - start;
  return size < 8 ? null : { type, start, body: start + (isLong ? 16 : 8), end: start + size };
}

/** The boxes at the end of a path of types. */
export function findBoxes(bytes: Buffer, parent: Box, [type, ...rest]: string[]): Box[] {
  const found: Box[] = [];
  let box = boxAt(bytes, parent.body, parent.end);
  for (; box && box.end <= parent.end; box = boxAt(bytes, box.end, parent.end)) {
    if (box.type === type) found.push(box);
  }
  return rest.length === 0 ? found : found.flatMap((inner) => findBoxes(bytes, inner, rest));
}

/** In seconds, of a movie (`moov`) or of a track's media (`mdia`). */
export function durationOf(index: Buffer, parent: Box): number {
  const [header] = findBoxes(index, parent, [parent.type === 'moov' ? 'mvhd' : 'mdhd']);
  if (!header) return 0;
  const { body } = header;
  if (index[body] === 0) return index.readUInt32BE(body + 16) / index.readUInt32BE(body + 12);
  return Number(index.readBigUInt64BE(body + 24)) / index.readUInt32BE(body + 20);
}

/** Where a track's frames lie in the file. They come in chunks of one or more. */
export class FrameTable {
  readonly count: number;
  readonly #index: Buffer;
  readonly #sizes: Box;
  readonly #runs: Box;
  readonly #chunks: Box;
  readonly #offsetBytes: number;

  constructor(index: Buffer, media: Box) {
    const table = (type: string): Box => findBoxes(index, media, ['minf', 'stbl', type])[0];
    this.#index = index;
    this.#sizes = table('stsz');
    this.#runs = table('stsc');
    this.#chunks = table('stco') ?? table('co64');
    if (!this.#sizes || !this.#runs || !this.#chunks) throw new Error('its index is damaged');
    this.#offsetBytes = this.#chunks.type === 'stco' ? 4 : 8;
    this.count = index.readUInt32BE(this.#sizes.body + 8);
  }

  /** Rewrites the index for a file with `shift` more bytes at its start. */
  shift(shift: number): void {
    for (let at = this.#chunks.body + 8; at < this.#chunks.end; at += this.#offsetBytes) {
      const moved = this.#offsetAt(at) + shift;
      if (this.#offsetBytes === 4) this.#index.writeUInt32BE(moved, at);
      else this.#index.writeBigUInt64BE(BigInt(moved), at);
    }
  }

  *frameEnds(): Generator<number, undefined> {
    const index = this.#index;
    const sharedSize = index.readUInt32BE(this.#sizes.body + 4);
    let run = this.#runs.body + 8;
    let frame = 0;
    let chunk = 1;
    for (let at = this.#chunks.body + 8; at < this.#chunks.end; at += this.#offsetBytes, chunk++) {
      if (run + 12 < this.#runs.end && index.readUInt32BE(run + 12) <= chunk) run += 12;
      const lastFrame = Math.min(this.count, frame + index.readUInt32BE(run + 4));
      for (let end = this.#offsetAt(at); frame < lastFrame; frame++) {
        end += sharedSize || index.readUInt32BE(this.#sizes.body + 12 + 4 * frame);
        yield end;
      }
    }
  }

  #offsetAt(at: number): number {
    const index = this.#index;
    return this.#offsetBytes === 4 ? index.readUInt32BE(at) : Number(index.readBigUInt64BE(at));
  }
}
