import { channelsOf } from '../../audio/speaker-channels.ts';
import type { AudioFacts, NumberedUtterance } from '../../engine/cut-audio.ts';
import { networkVersion, type Knowledge } from '../../engine/knowledge.ts';
import { LanguageCheck } from '../../engine/language-check.ts';
import type { EncodingRequest } from '../../engine/networks.ts';
import { runPipeline } from '../../engine/pipeline.ts';
import type { CachedUtterance } from '../../store/emission-cache.ts';
import { touchRecordings, type RecordingRow } from '../../store/recordings.ts';
import { readLastSegment } from '../../store/transcripts.ts';
import { ownsBreaks } from '../../transcript/ownership.ts';
import { channelSpeaker, extendParagraphs } from '../../transcript/paragraphs.ts';
import { roundTime } from '../../transcript/tokens.ts';
import type { Token } from '../../transcript/types.ts';
import type { Parts } from '../context.ts';
import { WORDS_SHARE } from '../speakers/label-transcript.ts';
import { CancelledError, throwIfCancelled } from '../threads/messages.ts';
import { cutAudioOnWorker } from './audio-worker.ts';

type Needs = Parts<
  | 'audio'
  | 'cache'
  | 'database'
  | 'decoders'
  | 'emissions'
  | 'emit'
  | 'history'
  | 'knowledge'
  | 'recordings'
  | 'speakers'
  | 'transcripts'
>;

/** Each save waits for the disk, so utterances that follow closely are saved together. */
const SAVE_MILLISECONDS = 250;

interface Result extends CachedUtterance {
  utterance: NumberedUtterance & EncodingRequest;
  knowledge: Knowledge;
  tokens: Token[];
  gaps: number[];
}

interface Reached {
  channel: number | undefined;
  facts: AudioFacts;
  progress: number;
  /** The model that the audio was cut for. */
  model: string | null;
}

/** Transcribes one recording into the project, from wherever an earlier job stopped. */
export class TranscriptionJob {
  readonly #context: Needs;
  readonly #row: RecordingRow;
  readonly #owner: string;
  readonly #signal: AbortSignal;
  readonly #check = new LanguageCheck();

  constructor(
    context: Needs,
    row: RecordingRow,
    { owner, signal }: { owner: string; signal: AbortSignal },
  ) {
    this.#owner = owner;
    this.#context = context;
    this.#row = row;
    this.#signal = signal;
  }

  async run(): Promise<void> {
    const { decoders, recordings, speakers } = this.#context;
    const { id } = this.#row;
    let facts = await this.#runFrom(this.#row);
    while (!facts) facts = await this.#runFrom(recordings.row(id));
    if (speakers.isAutomatic(id)) await decoders.makeRoom(facts.duration);
    await speakers.afterTranscription(id, this.#signal, (write) => this.#commit(write));
    this.#commit(() =>
      recordings.update(id, {
        status: 'done',
        progress: 1,
        owner: null,
        duration: roundTime(facts.duration),
        message: facts.warnings.join('\n') || null,
      }),
    );
    const { warning } = this.#check;
    if (warning) this.#context.emit({ type: 'warning', message: `${this.#row.name}: ${warning}` });
    this.#context.cache.trim();
  }

  /** Undefined if another model was chosen meanwhile, for which the audio must be cut anew. */
  async #runFrom({
    speakerChannels,
    resumeChannel,
    resumeAt,
    duration,
  }: RecordingRow): Promise<AudioFacts | undefined> {
    const { audio, decoders, emissions, knowledge, recordings } = this.#context;
    const path = await recordings.audioPath(this.#row);
    const { model } = knowledge.current();
    // This also asks for the model's facts, for which the first save should not have to queue.
    const resumed = channelsOf(speakerChannels)[resumeChannel];
    const cache = await emissions.cacheOf(this.#row, resumed, knowledge.current());
    let facts: AudioFacts = { duration, warnings: [] };
    for await (const step of runPipeline({
      speakerChannels,
      window: decoders.window,
      gatherMilliseconds: SAVE_MILLISECONDS,
      open: (channel, rank) => {
        if (rank < resumeChannel) return undefined;
        const from = rank === resumeChannel ? resumeAt : 0;
        const leadIn = from > 0 ? cache.leadInAt(from) : undefined;
        const cut = cutAudioOnWorker(audio, { path, channel, model, from }, this.#signal);
        return { facts: cut.facts, items: cut.utterances, leadIn };
      },
      work: (utterance: NumberedUtterance, _channel, baton) =>
        this.#decode({ ...utterance, baton }),
    })) {
      facts = step.track.facts;
      this.#check.add(step.results);
      if (!(await this.#save(step.results, { ...step, facts, model }))) return undefined;
    }
    return facts;
  }

  async #decode(utterance: Result['utterance'], earlier?: Result): Promise<Result> {
    const { decoders } = this.#context;
    const knowledge = this.#context.knowledge.current();
    const options = { knowledge, signal: this.#signal, urgent: earlier !== undefined };
    if (earlier && networkVersion(earlier.knowledge) === networkVersion(knowledge)) {
      return {
        ...earlier,
        knowledge,
        tokens: await decoders.run('decode', earlier.heard, options),
      };
    }
    const { index, start, end } = utterance;
    const transcribed = await decoders.run('transcribe', utterance, options);
    return { index, start, end, utterance, knowledge, ...transcribed };
  }

  /**
   * A word taught while these were under way would miss them, so stale ones are searched again.
   * False, and nothing is saved, if the model has changed.
   */
  async #save(results: Result[], reached: Reached): Promise<boolean> {
    const { channel, facts, progress } = reached;
    const { emissions, knowledge: known, recordings } = this.#context;
    const knowledge = known.current();
    const cache = await emissions.cacheOf(this.#row, channel, knowledge);
    if (known.current().model !== reached.model) return false;
    const isStale = (result: Result): boolean =>
      result.knowledge.version !== known.current().version;
    if (results.some(isStale)) {
      const renewed = results.map((old) => (isStale(old) ? this.#decode(old.utterance, old) : old));
      return this.#save(await Promise.all(renewed), reached);
    }
    cache.add(results, facts.count);
    const last = results.at(-1);
    if (!last) return true;
    this.#commit(() => {
      this.#append(
        results.flatMap(({ tokens }) => tokens),
        channel,
      );
      recordings.update(this.#row.id, {
        resumeChannel: channel ?? 0,
        resumeAt: last.end,
        duration: roundTime(facts.duration),
        progress: progress * (this.#context.speakers.isAutomatic(this.#row.id) ? WORDS_SHARE : 1),
      });
    });
    return true;
  }

  #append(tokens: Token[], channel: number | undefined): void {
    const { database, transcripts } = this.#context;
    const recordingId = this.#row.id;
    const open = readLastSegment(database, recordingId, channel);
    const speaker = channel === undefined ? null : (open?.speaker ?? channelSpeaker(channel));
    // A person may have typed or decoded beyond the point that this job had reached.
    const fresh = tokens.filter((token) => !open || (token.start + token.end) / 2 >= open.end);
    const growing = open && !ownsBreaks(open) ? open : undefined;
    const put = extendParagraphs(growing?.tokens ?? [], fresh).map((paragraph, index) => ({
      speaker,
      channel,
      ...(index === 0 && growing),
      tokens: paragraph,
    }));
    transcripts.write({ recordingId, put });
  }

  /** Another process may have cancelled the job or taken it over. */
  #commit(write: () => void): void {
    const { database, history, recordings } = this.#context;
    throwIfCancelled(this.#signal);
    history.transaction(() => {
      if (recordings.row(this.#row.id).owner !== this.#owner) throw new CancelledError();
      touchRecordings(database, this.#owner);
      write();
    });
  }
}
