import type { LeadIn, NetworkDraft, NetworkWord } from '../../drafts/network-draft.ts';
import { joinWords } from '../../transcript/spacing.ts';
import type { Decoding } from '../../whisper/decoding.ts';
import type { WhisperFolder } from '../../whisper/folder/model-folder.ts';
import { firstImpression } from '../../whisper/opening.ts';
import { lastWordsOf } from './attempts.ts';
import type { Guides } from './guides.ts';
import { tallyLanguages } from './language-tally.ts';
import { type Listen, PassageReader } from './passage-reader.ts';
import type { PhoneTrellis } from './phone-trellis.ts';
import { uncoveredSpeech } from './skips.ts';

export interface WindowContext {
  /** A person's choice, which always holds. */
  language?: string;
  leadIn?: LeadIn;
  /** Without it, skipped speech is only tried again as part of the whole window. */
  listen?: Listen;
}

/** Words that miss the sound by this many phones would lead the next window astray. */
const MISLEADING_MISFIT = 25;

/** A crowd's murmur gives a few stray phones, of which Whisper makes words that it does not believe. */
const BABBLE = { mostPhones: 20, leastNoSpeech: 0.3, mostProbability: 0.2 };

function isBabble(words: readonly NetworkWord[], phones: number, noSpeech: number): boolean {
  if (phones > BABBLE.mostPhones || noSpeech < BABBLE.leastNoSpeech) return false;
  const total = words.reduce((sum, { probability }) => sum + probability, 0);
  return total < BABBLE.mostProbability * words.length;
}

/** Turns one encoded window into Whisper's draft of it. */
export class WindowWriter {
  readonly #model: WhisperFolder;
  readonly #decoding: Decoding;
  readonly #trellis: PhoneTrellis;
  readonly #guides: Guides;

  constructor(model: WhisperFolder, decoding: Decoding, trellis: PhoneTrellis, guides: Guides) {
    this.#model = model;
    this.#decoding = decoding;
    this.#trellis = trellis;
    this.#guides = guides;
  }

  /** `leadOut` is the next window's lead-in. */
  async write({
    language: chosen,
    leadIn,
    listen,
  }: WindowContext): Promise<{ draft: NetworkDraft; leadOut: LeadIn }> {
    const phones = this.#trellis.heard.length;
    const impression = await firstImpression(this.#model, this.#decoding);
    const { language: likeliest, languages } = tallyLanguages(
      impression.languages,
      phones,
      leadIn?.languages,
    );
    const language = chosen ?? likeliest;
    const before = leadIn?.language === language ? leadIn.text : '';
    const reader = new PassageReader({
      model: this.#model,
      guides: this.#guides,
      language,
      listen,
    });
    const window = { start: 0, decoding: this.#decoding, trellis: this.#trellis };
    const reading = phones > 0 ? await reader.read(window, before) : undefined;
    const hypotheses = reading?.hypotheses ?? [];
    const written = hypotheses[0]?.words ?? [];
    const words = isBabble(written, phones, impression.noSpeechProbability) ? [] : written;
    const text =
      reading && reading.misfit > MISLEADING_MISFIT
        ? ''
        : lastWordsOf(`${before} ${joinWords(words)}`);
    const draft: NetworkDraft = { language, hypotheses: words.length > 0 ? hypotheses : [] };
    const skipped = language === 'en' ? [] : uncoveredSpeech(words, this.#trellis);
    if (skipped.length > 0 && words === written) draft.skipped = skipped;
    return { draft, leadOut: { text, language, languages } };
  }
}
