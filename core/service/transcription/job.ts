import type { CachedUtterance } from '../../store/emission-cache.ts';
import { touchRecordings, type RecordingRow } from '../../store/recordings.ts';
import { readLastSegment } from '../../store/transcripts.ts';
import { channelSpeaker, extendParagraphs } from '../../transcript/paragraphs.ts';
import { roundTime } from '../../transcript/tokens.ts';
import type { Token } from '../../transcript/types.ts';
import { hearingVersion } from '../knowledge/defaults.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { CancelledError, throwIfCancelled } from '../threads/messages.ts';
import type { Workspace } from '../workspace.ts';
import { cutAudioOnWorker } from './audio-worker.ts';
import { channelsOf } from './channels.ts';
import type { AudioFacts, NumberedUtterance } from './cut-audio.ts';
import { mapInOrder } from './in-order.ts';

/** Each save waits for the disk, so utterances that follow closely are saved together. */
const SAVE_MILLISECONDS = 250;

interface Result extends CachedUtterance {
  utterance: NumberedUtterance;
  knowledge: Knowledge;
  tokens: Token[];
}

/** Transcribes one recording into the project, from wherever an earlier job stopped. */
export class TranscriptionJob {
  readonly #workspace: Workspace;
  readonly #row: RecordingRow;
  readonly #signal: AbortSignal;

  constructor(workspace: Workspace, row: RecordingRow, signal: AbortSignal) {
    this.#workspace = workspace;
    this.#row = row;
    this.#signal = signal;
  }

  async run(): Promise<void> {
    const { audio, hearing, knowledge, recordings } = this.#workspace;
    const { id, speakerChannels, resumeChannel, resumeAt } = this.#row;
    const path = await recordings.audioPath(this.#row);
    // The first save needs this, and should not wait for it behind a full queue of utterances.
    await hearing.modelFacts(knowledge.current());
    let facts: AudioFacts = { duration: this.#row.duration, warnings: [] };
    for (const channel of channelsOf(speakerChannels).slice(resumeChannel)) {
      const from = (channel ?? 0) === resumeChannel ? resumeAt : 0;
      const cut = cutAudioOnWorker(audio, { path, channel, from }, this.#signal);
      facts = cut.facts;
      await this.#transcribeChannel(cut.utterances, facts, channel);
    }
    this.#commit(() =>
      recordings.update(id, {
        status: 'done',
        progress: 1,
        owner: null,
        duration: roundTime(facts.duration),
        message: facts.warnings.join('\n') || null,
      }),
    );
    this.#workspace.cache.trim();
  }

  async #transcribeChannel(
    utterances: AsyncIterable<NumberedUtterance>,
    facts: AudioFacts,
    channel: number | undefined,
  ): Promise<void> {
    const { window } = this.#workspace.decoders;
    const unsaved: Result[] = [];
    let savedAt = 0;
    for await (const result of mapInOrder(utterances, window, (next) => this.#decode(next))) {
      unsaved.push(result);
      if (Date.now() - savedAt < SAVE_MILLISECONDS) continue;
      await this.#save(unsaved.splice(0), facts, channel);
      savedAt = Date.now();
    }
    await this.#save(unsaved, facts, channel);
  }

  async #decode(utterance: NumberedUtterance, earlier?: Result): Promise<Result> {
    const { decoders } = this.#workspace;
    const knowledge = this.#workspace.knowledge.current();
    const options = { knowledge, signal: this.#signal, urgent: earlier !== undefined };
    if (earlier && hearingVersion(earlier.knowledge) === hearingVersion(knowledge)) {
      return {
        ...earlier,
        knowledge,
        tokens: await decoders.run('search', earlier.heard, options),
      };
    }
    const { index, start, end } = utterance;
    const { heard, tokens } = await decoders.run('decode', { utterance, keep: true }, options);
    return { index, start, end, utterance, knowledge, tokens, heard: heard as Result['heard'] };
  }

  /** A word taught while these were under way would miss them, so stale ones are searched again. */
  async #save(results: Result[], facts: AudioFacts, channel: number | undefined): Promise<void> {
    const { hearing, knowledge: known, recordings } = this.#workspace;
    const knowledge = known.current();
    const cache = await hearing.cacheOf(this.#row, channel, knowledge);
    const isStale = (result: Result): boolean =>
      result.knowledge.version !== known.current().version;
    if (results.some(isStale)) {
      const renewed = results.map((old) => (isStale(old) ? this.#decode(old.utterance, old) : old));
      return this.#save(await Promise.all(renewed), facts, channel);
    }
    cache.add(results, facts.count);
    const last = results.at(-1);
    if (!last) return;
    const share = Math.min(1, last.end / facts.duration);
    this.#commit(() => {
      this.#append(
        results.flatMap(({ tokens }) => tokens),
        channel,
      );
      recordings.update(this.#row.id, {
        resumeChannel: channel ?? 0,
        resumeAt: last.end,
        duration: roundTime(facts.duration),
        progress: ((channel ?? 0) + share) / Math.max(1, this.#row.speakerChannels),
      });
    });
  }

  #append(tokens: Token[], channel: number | undefined): void {
    const { database, transcripts } = this.#workspace;
    const recordingId = this.#row.id;
    const open = readLastSegment(database, recordingId, channel);
    const speaker = channel === undefined ? null : (open?.speaker ?? channelSpeaker(channel));
    // A person may have typed or decoded beyond the point that this job had reached.
    const fresh = tokens.filter((token) => !open || (token.start + token.end) / 2 >= open.end);
    const put = extendParagraphs(open?.tokens ?? [], fresh).map((paragraph, index) => ({
      speaker,
      channel,
      ...(index === 0 && open),
      tokens: paragraph,
    }));
    transcripts.write({ recordingId, put });
  }

  /** Another process may have cancelled the job or taken it over. */
  #commit(write: () => void): void {
    const { database, history, queue, recordings } = this.#workspace;
    throwIfCancelled(this.#signal);
    history.transaction(() => {
      if (recordings.row(this.#row.id).owner !== queue.owner) throw new CancelledError();
      touchRecordings(database, queue.owner);
      write();
    });
  }
}
