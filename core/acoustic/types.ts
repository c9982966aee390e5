/** What a CTC network heard in one utterance. */
export interface Emissions {
  frames: number;
  classes: number;
  frameSeconds: number;
  /** Natural-log probabilities, frame after frame. */
  logProbs: Float32Array;
}

/** The classes of an emission matrix. */
export interface TokenInventory {
  /**
   * `phone`: ARPAbet, `#` after a word's last phone, and perhaps `<uh>` and `<um>`.
   * `piece`: word pieces, `▁` before a word's first. `letter`: letters, `|` between words.
   */
  unit: 'phone' | 'piece' | 'letter';
  /** As the model names them, capitals and punctuation included. */
  tokens: string[];
  blank: number;
}

/** The families of exported CTC models that load. The embedded model follows NeMo's contract. */
export type LayoutName = 'nemo' | 'wav2vec2' | 'zipformer' | 'omnilingual';

export interface AcousticModel {
  /** Changes whenever the emissions would, so it can key a cache. */
  readonly fingerprint: string;
  readonly layout: LayoutName;
  readonly inventory: TokenInventory;
  readonly frameSeconds: number;
  /** `samples` are mono at 16 kHz. */
  emit(samples: Float32Array): Promise<Emissions>;
  close(): Promise<void>;
}

export interface AcousticModelOptions {
  threads?: number;
  /** A project's learned speaker weights, for the embedded model. */
  adapter?: Uint8Array;
}
