import { openSession, type Session } from '../models/session.ts';
import { Decoding } from './decoding.ts';
import type { WhisperFolder } from './folder/model-folder.ts';
import { discardGraphs, graphFile, type GraphName, GRAPHS_VERSION } from './graphs/cache.ts';
import { ENCODER_FRAMES, WINDOW_SAMPLES } from './types.ts';

/** What the encoder made of a window: 1,500 frames of the model's width each. */
export interface Encoding {
  /** The last layer, which the decoder reads. */
  encoded: Float32Array;
  /** A layer two thirds of the way up. */
  middle: Float32Array;
}

/** Whisper's networks. Each is loaded when first used, so one that only encodes stays small. */
export class WhisperNetwork {
  readonly model: WhisperFolder;
  /** Changes whenever the networks' output would. */
  readonly fingerprint: string;
  readonly #threads: number;
  readonly #sessions = new Map<GraphName, Promise<Session>>();

  constructor(model: WhisperFolder, threads = 1) {
    this.model = model;
    this.fingerprint = `${model.weights.fingerprint}-${GRAPHS_VERSION}`;
    this.#threads = threads;
  }

  /** Builds the graphs now unless they are cached, which reads and so checks every weight. */
  prepare(): void {
    graphFile(this.model, 'encoder');
  }

  /** `samples` are mono at 16 kHz, and at most 30 s long. */
  async encode(samples: Float32Array): Promise<Encoding> {
    const padded = new Float32Array(WINDOW_SAMPLES);
    padded.set(samples);
    const encoder = await this.#session('encoder');
    const { encoded, middle } = await encoder.run({
      samples: { data: padded, dims: [WINDOW_SAMPLES] },
    });
    return { encoded: encoded.data, middle: middle.data };
  }

  async startDecoding(encoded: Float32Array): Promise<Decoding> {
    const { shape } = this.model;
    const feeds = { encoded: { data: encoded, dims: [ENCODER_FRAMES, shape.width] } };
    const memory = await (await this.#session('memory')).run(feeds);
    return new Decoding(await this.#session('decoder'), this.model, memory);
  }

  async close(): Promise<void> {
    const opened = await Promise.allSettled(this.#sessions.values());
    this.#sessions.clear();
    for (const result of opened) if (result.status === 'fulfilled') await result.value.close();
  }

  #session(name: GraphName): Promise<Session> {
    const session = this.#sessions.get(name) ?? this.#open(name);
    this.#sessions.set(name, session);
    return session;
  }

  async #open(name: GraphName): Promise<Session> {
    const file = graphFile(this.model, name);
    try {
      return await openSession(file, this.#threads);
    } catch {
      // Something has cleaned or damaged the cache.
      discardGraphs(this.model);
      return openSession(graphFile(this.model, name), this.#threads);
    }
  }
}
