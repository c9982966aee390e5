import { SAMPLE_RATE } from '../../audio/types.ts';
import { soundClasses } from '../../ctc/sound-classes.ts';
import { InputError } from '../../errors.ts';
import { measureFrames } from '../../search/frame-cues.ts';
import type { Span } from '../../transcript/types.ts';
import type { Decoding } from '../../whisper/decoding.ts';
import { readWhisperFolder, type WhisperFolder } from '../../whisper/folder/model-folder.ts';
import { WhisperNetwork } from '../../whisper/network.ts';
import type { Knowledge } from '../knowledge.ts';
import type { EncodedUtterance, EncodingRequest, ModelFacts, Networks } from '../networks.ts';
import { passLeadIn, takeLeadIn } from '../relay.ts';
import { Guides } from './guides.ts';
import { openPhoneSource, type PhoneSource } from './phone-source.ts';
import { PhoneTrellis } from './phone-trellis.ts';
import { WindowWriter } from './window-writer.ts';

/** Raise it when windows are cut or decoded in another way, so that cached drafts go unused. */
const DECODING_VERSION = 3;

function checkLanguage(
  folder: string,
  { tokenizer }: WhisperFolder,
  language: string | undefined,
): void {
  if (language === undefined || language === 'en' || tokenizer.languages.has(language)) return;
  const reason =
    tokenizer.languages.size === 0 ? 'knows only English, not' : 'does not know the language';
  throw new InputError(folder, `this model ${reason} "${language}"`);
}

/** One pass of Whisper's encoder, and its two readers: Whisper's decoder and the phone head. */
export class WhisperNetworks implements Networks {
  readonly facts: ModelFacts;
  readonly #network: WhisperNetwork;
  readonly #phones: PhoneSource;
  #guides: Guides | undefined;

  private constructor(network: WhisperNetwork, phones: PhoneSource, language = '') {
    this.#network = network;
    this.#phones = phones;
    this.facts = {
      fingerprint: [DECODING_VERSION, network.fingerprint, phones.fingerprint, language].join(' '),
      inventory: phones.inventory,
    };
  }

  static async load(
    folder: string,
    { adapter, language }: Pick<Knowledge, 'adapter' | 'language'>,
  ): Promise<WhisperNetworks> {
    const model = readWhisperFolder(folder);
    checkLanguage(folder, model, language);
    const network = new WhisperNetwork(model);
    network.prepare();
    return new WhisperNetworks(network, await openPhoneSource(folder, adapter), language);
  }

  async encode(
    { start, samples, baton }: EncodingRequest,
    knowledge: Knowledge,
  ): Promise<EncodedUtterance> {
    const { model } = this.#network;
    const classes = soundClasses(this.facts.inventory);
    if (this.#guides?.version !== knowledge.version)
      this.#guides = new Guides(model.tokenizer, classes, knowledge);
    const encoding = await this.#network.encode(samples);
    const emissions = await this.#phones.emit(samples, encoding);
    const decoding = await this.#network.startDecoding(encoding.encoded);
    const writer = new WindowWriter(
      model,
      decoding,
      new PhoneTrellis(emissions, classes),
      this.#guides,
    );
    const leadIn = baton && (await takeLeadIn(baton));
    const { draft, leadOut } = await writer.write({
      language: knowledge.language,
      leadIn,
      listen: (span) => this.#listen(samples, span),
    });
    if (baton) passLeadIn(baton, leadOut);
    return { start, emissions, cues: measureFrames(samples), draft: { ...draft, leadOut } };
  }

  async close(): Promise<void> {
    await this.#network.close();
    await this.#phones.close();
  }

  async #listen(samples: Float32Array, { start, end }: Span): Promise<Decoding> {
    const part = samples.subarray(Math.round(start * SAMPLE_RATE), Math.round(end * SAMPLE_RATE));
    return this.#network.startDecoding((await this.#network.encode(part)).encoded);
  }
}
