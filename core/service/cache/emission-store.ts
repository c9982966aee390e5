import { createHash } from 'node:crypto';
import { channelsOf } from '../../audio/speaker-channels.ts';
import { cutFor } from '../../engine/cut-audio.ts';
import { mapInOrder } from '../../engine/in-order.ts';
import { networkVersion, type Knowledge } from '../../engine/knowledge.ts';
import type { EncodedUtterance, ModelFacts } from '../../engine/networks.ts';
import { Relay } from '../../engine/relay.ts';
import type { PhoneEmissions } from '../../search/alignment/phone-times.ts';
import { phoneView } from '../../search/phone-view.ts';
import type { UtteranceEmissions } from '../../search/types.ts';
import { EmissionCache, type CachedUtterance } from '../../store/emission-cache.ts';
import type { RecordingRow } from '../../store/recordings.ts';
import { readSegment } from '../../store/transcripts.ts';
import type { Database } from '../../store/types.ts';
import type { Span } from '../../transcript/types.ts';
import type { Place } from '../api/editing.ts';
import type { ProjectKnowledge } from '../knowledge/project-knowledge.ts';
import type { Library } from '../recordings/library.ts';
import { throwIfCancelled } from '../threads/messages.ts';
import type { RunOptions, Thread } from '../threads/thread.ts';
import { cutAudioOnWorker } from '../transcription/audio-worker.ts';
import type { DecoderPool } from '../transcription/decoder-pool.ts';
import type { AudioJobs } from '../workers/audio.ts';
import type { CacheFolder } from './cache-folder.ts';
import type { Playback } from './playback.ts';

/** Raise it when cutting, cues or the cache's layout change, so that old entries go unused. */
const CACHE_VERSION = 2;
const BATCH_SECONDS = 300;
const BATCH_UTTERANCES = 8;
const MARGIN_SECONDS = 1;

export interface EmissionOptions extends RunOptions {
  /** Only the utterances that overlap it. */
  span?: Span;
  /** For a recording with a speaker on each channel; absent for all of them. */
  channel?: number;
}

interface EmissionParts {
  database: Database;
  knowledge: ProjectKnowledge;
  recordings: Library;
  playback: Playback;
  cache: CacheFolder;
  decoders: DecoderPool;
  audio: Thread<AudioJobs>;
}

/** Emissions come from the cache; where it lacks them, the networks run again on workers. */
export class EmissionStore {
  readonly #parts: EmissionParts;
  #described: { version: string; facts: Promise<ModelFacts> } | undefined;

  constructor(parts: EmissionParts) {
    this.#parts = parts;
  }

  /** As the phone model heard it, whatever model writes the words: for alignment and spotting. */
  async phones(recordingId: number, options: EmissionOptions = {}): Promise<PhoneEmissions> {
    const knowledge = this.#parts.knowledge.current();
    const row = this.#parts.recordings.row(recordingId);
    const isApart = options.channel !== undefined && row.speakerChannels > 0;
    const utterances: UtteranceEmissions[] = [];
    for (const channel of isApart ? [options.channel] : channelsOf(row.speakerChannels)) {
      for await (const batch of this.batches(row, knowledge, { ...options, channel })) {
        utterances.push(...batch.map(({ heard }) => phoneView(heard)));
        options.report?.(Math.min(1, batch[batch.length - 1].end / row.duration));
      }
    }
    const { inventory, phoneInventory = inventory } = await this.modelFacts(knowledge);
    return { utterances: utterances.sort((a, b) => a.start - b.start), inventory: phoneInventory };
  }

  /** Where the cache lacks the place, only its own seconds are heard: a person is waiting. */
  async phonesAt(place: Place): Promise<PhoneEmissions> {
    const { database, knowledge: known, recordings } = this.#parts;
    const knowledge = known.current();
    const channel = readSegment(database, place.segmentId)?.channel;
    const cache = await this.cacheOf(recordings.row(place.recordingId), channel, knowledge);
    const { until, isWhole } = cache.coverage();
    const cached = isWhole || until >= place.end ? cache.read(place) : undefined;
    const span = {
      start: Math.max(0, place.start - MARGIN_SECONDS),
      end: place.end + MARGIN_SECONDS,
    };
    const utterances =
      cached?.map(({ heard }) => heard) ??
      (await this.encodeAlone(place.recordingId, span, channel));
    const { inventory, phoneInventory = inventory } = await this.modelFacts(knowledge);
    return { utterances: utterances.map(phoneView), inventory: phoneInventory };
  }

  samples(recordingId: number, span: Span, channel?: number): Promise<Float32Array> {
    return this.#parts.playback.samples(recordingId, span, channel);
  }

  /** Runs the network on this span as if it were a recording of its own. Nothing is cached. */
  async encodeAlone(
    recordingId: number,
    span: Span,
    channel?: number,
  ): Promise<EncodedUtterance[]> {
    const { decoders, knowledge } = this.#parts;
    const options = { knowledge: knowledge.current(), urgent: true };
    const cuts = cutFor(options.knowledge.model, [await this.samples(recordingId, span, channel)]);
    const utterances: EncodedUtterance[] = [];
    const relay = new Relay();
    for await (const heard of mapInOrder(cuts, decoders.window, ({ start, samples }) =>
      relay.run((baton) =>
        decoders.run('encode', { start: span.start + start, samples, baton }, options),
      ),
    )) {
      utterances.push(heard);
    }
    return utterances;
  }

  modelFacts(knowledge: Knowledge): Promise<ModelFacts> {
    const version = networkVersion(knowledge);
    if (this.#described?.version === version) return this.#described.facts;
    const facts = this.#parts.decoders.run('describe', undefined, { knowledge, urgent: true });
    this.#described = { version, facts };
    facts.catch(() => (this.#described = undefined));
    return facts;
  }

  async cacheOf(
    row: RecordingRow,
    channel: number | undefined,
    knowledge: Knowledge,
  ): Promise<EmissionCache> {
    const { fingerprint } = await this.modelFacts(knowledge);
    const key = createHash('sha1').update(`${CACHE_VERSION} ${fingerprint}`).digest('hex');
    const name = `emissions-${channel ?? 'mixed'}-${key.slice(0, 16)}.sqlite`;
    return new EmissionCache(this.#parts.cache.file(row.fingerprint, name));
  }

  /** One channel's utterances, a few minutes at a time, so that hours need little memory. */
  async *batches(
    row: RecordingRow,
    knowledge: Knowledge,
    { channel, span = { start: 0, end: Infinity }, signal }: EmissionOptions,
  ): AsyncGenerator<CachedUtterance[]> {
    const cache = await this.cacheOf(row, channel, knowledge);
    let from = span.start;
    let given = -1;
    const isNew = ({ index }: CachedUtterance): boolean => index > given;
    for (;;) {
      throwIfCancelled(signal);
      // Asked anew each time, since the cache may be cleared or filled meanwhile.
      const { until, isWhole } = cache.coverage();
      if (isWhole && from >= until) return;
      const end = Math.min(from + BATCH_SECONDS, span.end, until);
      const batch = until > from ? cache.read({ start: from, end })?.filter(isNew) : undefined;
      if (!batch) break;
      if (batch.length > 0) yield batch;
      given = batch.at(-1)?.index ?? given;
      if (end >= span.end) return;
      from = end;
    }
    const rest = { channel, span: { start: from, end: span.end }, signal };
    for await (const batch of this.#encodeAndKeep(row, knowledge, rest)) {
      if (batch.some(isNew)) yield batch.filter(isNew);
    }
  }

  async *#encodeAndKeep(
    row: RecordingRow,
    knowledge: Knowledge,
    { channel, span, signal }: EmissionOptions & { span: Span },
  ): AsyncGenerator<CachedUtterance[]> {
    const { audio, decoders, recordings } = this.#parts;
    const cache = await this.cacheOf(row, channel, knowledge);
    const request = {
      path: await recordings.audioPath(row),
      channel,
      model: knowledge.model,
      from: span.start,
      until: span.end,
    };
    const { facts, utterances } = cutAudioOnWorker(audio, request, signal);
    const relay = new Relay(cache.leadInAt(span.start));
    const results = mapInOrder(utterances, decoders.window, ({ index, start, end, samples }) =>
      relay.run(async (baton) => {
        const heard = await decoders.run(
          'encode',
          { start, samples, baton },
          { knowledge, signal },
        );
        return { index, start, end, heard };
      }),
    );
    const batch: CachedUtterance[] = [];
    for await (const result of results) {
      if (batch.push(result) < BATCH_UTTERANCES) continue;
      cache.add(batch);
      yield batch.splice(0);
    }
    cache.add(batch, facts.count);
    if (facts.count !== undefined) recordings.noteAudioFacts(row.id, facts);
    this.#parts.cache.trim();
    if (batch.length > 0) yield batch;
  }
}
