import { readRefusedFixes, type Fix } from '../../store/corrections.ts';
import type { CachedUtterance } from '../../store/emission-cache.ts';
import type { RecordingRow } from '../../store/recordings.ts';
import { readTrackTokens } from '../../store/transcripts.ts';
import { acceptSearch, holdsOneOf, readsTheSame } from '../../transcript/new-search.ts';
import type { Replacement } from '../../transcript/replacing.ts';
import { isRecognized, keysOf, liesIn, overlaps, spanOf } from '../../transcript/tokens.ts';
import type { Span, Token } from '../../transcript/types.ts';
import { planReplacements } from '../editing/replacements.ts';
import { hearingVersion } from '../knowledge/defaults.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { CancelledError, throwIfCancelled } from '../threads/messages.ts';
import type { RunOptions } from '../threads/thread.ts';
import { channelsOf } from '../transcription/channels.ts';
import { mapInOrder } from '../transcription/in-order.ts';
import type { Workspace } from '../workspace.ts';
import type { VocabularyChange } from './vocabulary-change.ts';

/** With more than this, looking for each costs as much as searching everything. */
const MOST_SPOTTED = 100;
const BATCHES_AT_ONCE = 3;

export interface SearchAgainOptions extends RunOptions {
  /** Only the places that this change bears on. Without it, every token of the recognizer. */
  change?: VocabularyChange;
}

interface Searched extends Span {
  tokens: Token[];
}

/** Searches one recording's cached emissions again, and saves what may change as it goes. */
export class SearchAgain {
  readonly #workspace: Workspace;
  readonly #row: RecordingRow;
  readonly #options: SearchAgainOptions;
  readonly #heardWith: Knowledge;

  constructor(workspace: Workspace, row: RecordingRow, options: SearchAgainOptions) {
    this.#workspace = workspace;
    this.#row = row;
    this.#options = options;
    this.#heardWith = workspace.knowledge.current();
  }

  /** Gives the places that read differently now. */
  async run(): Promise<Fix[]> {
    const { signal, report } = this.#options;
    const { status, resumeChannel, resumeAt, speakerChannels, duration } = this.#row;
    const channels = channelsOf(speakerChannels);
    const fixes: Fix[] = [];
    for (const [passed, channel] of channels.entries()) {
      const isWhole = status === 'done' || passed < resumeChannel;
      if (!isWhole && (passed > resumeChannel || resumeAt === 0)) break;
      // The utterance that starts where a job stopped is the job's to add.
      const span = { start: 0, end: isWhole ? Infinity : resumeAt - 0.01 };
      const batches = this.#workspace.hearing.batches(this.#row, this.#heardWith, {
        channel,
        span,
        signal,
      });
      const search = (batch: CachedUtterance[]): Promise<Searched[]> =>
        this.#search(batch, channel);
      for await (const searched of mapInOrder(batches, BATCHES_AT_ONCE, search)) {
        throwIfCancelled(signal);
        if (searched.length === 0) continue;
        fixes.push(...this.#save(searched, channel));
        report?.((passed + Math.min(1, spanOf(searched).end / duration)) / channels.length);
      }
    }
    return fixes;
  }

  async #search(batch: CachedUtterance[], channel: number | undefined): Promise<Searched[]> {
    const chosen = await this.#choose(batch, channel);
    return Promise.all(
      chosen.map(async ({ start, end, heard }) => {
        const tokens = await this.#workspace.decoders.run('search', heard, this.#decodeOptions());
        return { start, end, tokens };
      }),
    );
  }

  async #choose(batch: CachedUtterance[], channel: number | undefined): Promise<CachedUtterance[]> {
    const { change } = this.#options;
    if (!change || batch.length === 0) return batch;
    const { pronunciations } = change;
    if (pronunciations.length > MOST_SPOTTED) return batch;
    const holders = this.#tokensIn(spanOf(batch), channel).filter(
      (token) => isRecognized(token) && holdsOneOf([token], change.words),
    );
    const sought = { words: change.known, pronunciations };
    const input = { utterances: batch.map(({ heard }) => heard), sought };
    const spotted =
      pronunciations.length > 0
        ? await this.#workspace.decoders.run('spot', input, this.#decodeOptions())
        : [];
    return batch.filter(
      (one, index) => spotted[index] || holders.some((token) => liesIn(token, one)),
    );
  }

  #decodeOptions(): { knowledge: Knowledge; signal?: AbortSignal; urgent: boolean } {
    const knowledge = this.#workspace.knowledge.current();
    // These emissions mean nothing to another model, whose own search follows.
    if (hearingVersion(knowledge) !== hearingVersion(this.#heardWith)) throw new CancelledError();
    return { knowledge, signal: this.#options.signal, urgent: this.#options.change !== undefined };
  }

  #tokensIn(span: Span, channel: number | undefined): Token[] {
    const track = { recordingId: this.#row.id, channel };
    return readTrackTokens(this.#workspace.database, track, span).filter(
      (token) => overlaps(token, span) || liesIn(token, span),
    );
  }

  #save(searched: Searched[], channel: number | undefined): Fix[] {
    const { database, history, transcripts } = this.#workspace;
    const recordingId = this.#row.id;
    return history.transaction(() => {
      const refused = readRefusedFixes(database, recordingId);
      return searched.flatMap((utterance) => {
        const old = this.#tokensIn(utterance, channel).filter(
          (token) => liesIn(token, utterance) || !isRecognized(token),
        );
        const replacements = acceptSearch(
          old,
          utterance.tokens,
          this.#options.change?.words,
        ).filter((replacement) => !refused.some((fix) => repeats(replacement, fix)));
        transcripts.write(planReplacements(database, { recordingId, channel }, replacements));
        return replacements
          .filter((replacement) => !readsTheSame(replacement))
          .map((one) => ({ recordingId, channel, oldTokens: one.old, newTokens: one.fresh }));
      });
    });
  }
}

function repeats({ old, fresh }: Replacement, { oldTokens, newTokens }: Fix): boolean {
  if (!overlaps(spanOf([...old, ...fresh]), spanOf([...oldTokens, ...newTokens]))) return false;
  if (readsTheSame({ old, fresh })) return false;
  return newTokens.length === 0
    ? fresh.length === 0
    : holdsOneOf(fresh, new Set(keysOf(newTokens)));
}
