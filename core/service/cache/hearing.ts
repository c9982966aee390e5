import { createHash } from 'node:crypto';
import { cutAtPauses } from '../../audio/utterances.ts';
import type { HeardUtterance } from '../../search/types.ts';
import { EmissionCache, type CachedUtterance } from '../../store/emission-cache.ts';
import type { RecordingRow } from '../../store/recordings.ts';
import { readSegment } from '../../store/transcripts.ts';
import type { Span } from '../../transcript/types.ts';
import type { Place } from '../api/editing.ts';
import type { Heard, Hearing, HearOptions } from '../context.ts';
import { hearingVersion } from '../knowledge/defaults.ts';
import type { Knowledge } from '../knowledge/knowledge.ts';
import { throwIfCancelled } from '../threads/messages.ts';
import { cutAudioOnWorker } from '../transcription/audio-worker.ts';
import { channelsOf } from '../transcription/channels.ts';
import { mapInOrder } from '../transcription/in-order.ts';
import type { ModelFacts } from '../transcription/listener.ts';
import { phoneView } from '../transcription/phone-view.ts';
import type { Workspace } from '../workspace.ts';

/** Raise it when cutting, cues or the cache's layout change, so that old entries go unused. */
const CACHE_VERSION = 1;
const BATCH_SECONDS = 300;
const BATCH_UTTERANCES = 8;
const MARGIN_SECONDS = 1;

export class CachedHearing implements Hearing {
  readonly #workspace: Workspace;
  #described: { version: string; facts: Promise<ModelFacts> } | undefined;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  async heard(recordingId: number, options: HearOptions = {}): ReturnType<Hearing['heard']> {
    const knowledge = this.#workspace.knowledge.current();
    const row = this.#workspace.recordings.row(recordingId);
    const isApart = options.channel !== undefined && row.speakerChannels > 0;
    const utterances: HeardUtterance[] = [];
    for (const channel of isApart ? [options.channel] : channelsOf(row.speakerChannels)) {
      for await (const batch of this.batches(row, knowledge, { ...options, channel })) {
        utterances.push(...batch.map(({ heard }) => heard));
        options.report?.(Math.min(1, batch[batch.length - 1].end / row.duration));
      }
    }
    const { inventory, phoneInventory } = await this.modelFacts(knowledge);
    return { utterances: utterances.sort((a, b) => a.start - b.start), inventory, phoneInventory };
  }

  async phones(recordingId: number, options?: HearOptions): Promise<Heard> {
    const { utterances, inventory, phoneInventory } = await this.heard(recordingId, options);
    return { utterances: utterances.map(phoneView), inventory: phoneInventory ?? inventory };
  }

  /** Where the cache lacks the place, only its own seconds are heard: a person is waiting. */
  async phonesAt(place: Place): Promise<Heard> {
    const { database, knowledge: known, recordings } = this.#workspace;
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
      cached?.map(({ heard }) => heard) ?? (await this.hearAlone(place.recordingId, span, channel));
    const { inventory, phoneInventory = inventory } = await this.modelFacts(knowledge);
    return { utterances: utterances.map(phoneView), inventory: phoneInventory };
  }

  samples(recordingId: number, span: Span, channel?: number): Promise<Float32Array> {
    return this.#workspace.playback.samples(recordingId, span, channel);
  }

  /** Runs the network on this span as if it were a recording of its own. Nothing is cached. */
  async hearAlone(recordingId: number, span: Span, channel?: number): Promise<HeardUtterance[]> {
    const { decoders, knowledge } = this.#workspace;
    const options = { knowledge: knowledge.current(), urgent: true };
    const cuts = cutAtPauses([await this.samples(recordingId, span, channel)]);
    const utterances: HeardUtterance[] = [];
    for await (const heard of mapInOrder(cuts, decoders.window, ({ start, samples }) =>
      decoders.run('hear', { start: span.start + start, samples }, options),
    )) {
      utterances.push(heard);
    }
    return utterances;
  }

  modelFacts(knowledge: Knowledge): Promise<ModelFacts> {
    const version = hearingVersion(knowledge);
    if (this.#described?.version === version) return this.#described.facts;
    const facts = this.#workspace.decoders.run('describe', undefined, { knowledge, urgent: true });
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
    return new EmissionCache(this.#workspace.cache.file(row.fingerprint, name));
  }

  /** One channel's utterances, a few minutes at a time, so that hours need little memory. */
  async *batches(
    row: RecordingRow,
    knowledge: Knowledge,
    { channel, span = { start: 0, end: Infinity }, signal }: HearOptions,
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
    for await (const batch of this.#hearAndKeep(row, knowledge, rest)) {
      if (batch.some(isNew)) yield batch.filter(isNew);
    }
  }

  async *#hearAndKeep(
    row: RecordingRow,
    knowledge: Knowledge,
    { channel, span, signal }: HearOptions & { span: Span },
  ): AsyncGenerator<CachedUtterance[]> {
    const { audio, decoders, recordings } = this.#workspace;
    const cache = await this.cacheOf(row, channel, knowledge);
    const request = {
      path: await recordings.audioPath(row),
      channel,
      from: span.start,
      until: span.end,
    };
    const { facts, utterances } = cutAudioOnWorker(audio, request, signal);
    const results = mapInOrder(
      utterances,
      decoders.window,
      async ({ index, start, end, samples }) => {
        const heard = await decoders.run('hear', { start, samples }, { knowledge, signal });
        return { index, start, end, heard };
      },
    );
    const batch: CachedUtterance[] = [];
    for await (const result of results) {
      if (batch.push(result) < BATCH_UTTERANCES) continue;
      cache.add(batch);
      yield batch.splice(0);
    }
    cache.add(batch, facts.count);
    if (facts.count !== undefined) recordings.noteAudioFacts(row.id, facts);
    this.#workspace.cache.trim();
    yield batch;
  }
}
