import { type Feeds, integers, type Session } from '../models/session.ts';
import type { WhisperFolder } from './folder/model-folder.ts';
import { TokenPool } from './token-pool.ts';
import { ENCODER_FRAMES } from './types.ts';

const HIDDEN = -1e9;

/** A token that the decoder has read, and through `parent` all before it. */
export interface Context {
  readonly parent: Context | undefined;
  readonly slot: number;
  readonly length: number;
}

/** What the decoder expects after a context. */
export interface Prediction {
  readonly context: Context;
  readonly logits: Float32Array;
  /** Where in the window it listened, frame by frame. */
  readonly attention: Float32Array;
}

/** Tokens to read, one after another, following a context or from the start. */
export interface Continuation {
  readonly after?: Context;
  readonly tokens: readonly number[];
}

/** The decoder at work on one window. */
export class Decoding {
  readonly #session: Session;
  readonly #model: WhisperFolder;
  readonly #memory: Feeds;
  readonly #pool: TokenPool;

  constructor(session: Session, model: WhisperFolder, memory: Feeds) {
    this.#session = session;
    this.#model = model;
    this.#memory = memory;
    this.#pool = new TokenPool(model.shape);
  }

  /**
   * Reads all the continuations in one pass, and predicts the token after each. Contexts that
   * neither they nor `kept` lead back to are forgotten, and must not be continued later.
   */
  async read(
    continuations: readonly Continuation[],
    kept: readonly Context[] = [],
  ): Promise<Prediction[]> {
    const tokens = continuations.flatMap((continuation) => continuation.tokens);
    const { weights, shape } = this.#model;
    const { slots } = this.#pool;
    const seen = slots + tokens.length;
    const mask = new Float32Array(tokens.length * seen).fill(HIDDEN);
    const used = new Uint8Array(seen);
    const positions: number[] = [];
    const rows: number[] = [];
    for (const { after, tokens: own } of continuations) {
      const first = positions.length;
      for (let row = first; row < first + own.length; row++) {
        for (let past = after; past; past = past.parent) mask[row * seen + past.slot] = 0;
        mask.fill(0, row * seen + slots + first, row * seen + slots + row + 1);
        positions.push((after?.length ?? 0) + row - first);
      }
      rows.push(positions.length - 1);
    }
    for (const last of [...kept, ...continuations.map(({ after }) => after)]) {
      for (let past = last; past && !used[past.slot]; past = past.parent) used[past.slot] = 1;
    }
    const { logits, fresh, attention } = await this.#session.run({
      ...this.#memory,
      ...this.#pool.feeds(),
      embeddings: {
        data: weights.readRows('decoder/embeddings/weight', tokens),
        dims: [tokens.length, shape.width],
      },
      positions: integers(...positions),
      rows: integers(...rows),
      slotsAndNew: integers(slots, tokens.length),
      mask: { data: mask, dims: [tokens.length, seen] },
    });
    const free = [...used.keys()].filter((slot) => !used[slot]);
    this.#pool.reserve(free[tokens.length - 1] + 1);
    const { vocabulary } = shape;
    let row = 0;
    return continuations.map(({ after, tokens: own }, index) => {
      let context = after;
      for (const end = row + own.length; row < end; row++) {
        this.#pool.store(free[row], fresh.data, row);
        context = { parent: context, slot: free[row], length: positions[row] + 1 };
      }
      return {
        context: context!,
        logits: logits.data.subarray(index * vocabulary, (index + 1) * vocabulary),
        attention: attention.data.subarray(index * ENCODER_FRAMES, (index + 1) * ENCODER_FRAMES),
      };
    });
  }
}
