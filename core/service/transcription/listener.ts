import { embeddedModelFolder, loadAcousticModel } from '../../acoustic/model.ts';
import type { AcousticModel, TokenInventory } from '../../acoustic/types.ts';
import type { Utterance } from '../../audio/types.ts';
import { measureFrames } from '../../search/frame-cues.ts';
import type { HeardUtterance } from '../../search/types.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';

export interface ModelFacts {
  /** Changes whenever the emissions would. */
  fingerprint: string;
  inventory: TokenInventory;
  /** Present when the embedded model listens beside another. */
  phoneInventory?: TokenInventory;
}

/** The chosen acoustic model and, beside one that has no phones, the embedded one. */
export class Listener {
  readonly facts: ModelFacts;
  readonly #model: AcousticModel;
  readonly #phoneModel: AcousticModel | undefined;

  private constructor(model: AcousticModel, phoneModel?: AcousticModel) {
    this.#model = model;
    this.#phoneModel = phoneModel;
    this.facts = {
      fingerprint: `${model.fingerprint} ${phoneModel?.fingerprint ?? ''}`,
      inventory: model.inventory,
      phoneInventory: phoneModel?.inventory,
    };
  }

  /** Each listener keeps to one thread: utterances side by side scale better than one network. */
  static async load({ model, adapter }: Pick<Knowledge, 'model' | 'adapter'>): Promise<Listener> {
    const loadEmbedded = (): Promise<AcousticModel> =>
      loadAcousticModel(embeddedModelFolder(), { threads: 1, adapter });
    if (model === null) return new Listener(await loadEmbedded());
    const chosen = await loadAcousticModel(model, { threads: 1 });
    return new Listener(
      chosen,
      chosen.inventory.unit === 'phone' ? undefined : await loadEmbedded(),
    );
  }

  async hear({ start, samples }: Utterance): Promise<HeardUtterance> {
    return {
      start,
      emissions: await this.#model.emit(samples),
      phoneEmissions: await this.#phoneModel?.emit(samples),
      cues: measureFrames(samples),
    };
  }

  async close(): Promise<void> {
    await this.#model.close();
    await this.#phoneModel?.close();
  }
}
