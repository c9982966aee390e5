import { channelsOf } from '../audio/speaker-channels.ts';
import type { LeadIn } from '../drafts/network-draft.ts';
import { mapInOrder } from './in-order.ts';
import { type Baton, Relay } from './relay.ts';

/** One channel of a recording: utterances from its audio, or batches of them from the cache. */
export interface Track<Item> {
  items: AsyncIterable<Item>;
  /** Its `duration` may be an estimate until all has been read. */
  facts: { readonly duration: number };
  /** Where the items begin in the middle of the recording. */
  leadIn?: LeadIn;
}

export interface Pipeline<Item extends { end: number }, Result, T extends Track<Item>> {
  speakerChannels: number;
  /** Undefined for a channel that is passed over. `rank` counts the channels from 0. */
  open(channel: number | undefined, rank: number): (T & Track<Item>) | undefined;
  /** `baton` is for work that needs a network pass. */
  work(item: Item, channel: number | undefined, baton: Baton): Promise<Result>;
  /** How many items are worked on at once. */
  window: number;
  /** Results that follow one another this closely are given together. */
  gatherMilliseconds?: number;
}

export interface PipelineStep<Result, T> {
  channel: number | undefined;
  track: T;
  results: Result[];
  /** Of the whole recording, from 0 to 1. */
  progress: number;
}

/**
 * Works through a recording channel by channel, and gives the results in order of time. Each
 * channel's last step comes after its track has been read to the end, and may have no results.
 */
export async function* runPipeline<Item extends { end: number }, Result, T extends Track<Item>>(
  pipeline: Pipeline<Item, Result, T>,
): AsyncGenerator<PipelineStep<Result, T>> {
  const { speakerChannels, window, gatherMilliseconds = 0 } = pipeline;
  const channels = channelsOf(speakerChannels);
  for (const [rank, channel] of channels.entries()) {
    const track = pipeline.open(channel, rank);
    if (!track) continue;
    const relay = new Relay(track.leadIn);
    const gathered: Result[] = [];
    let reached = 0;
    let givenAt = 0;
    const step = (): PipelineStep<Result, T> => {
      const share = reached === 0 ? 0 : Math.min(1, reached / track.facts.duration);
      const progress = (rank + share) / channels.length;
      return { channel, track, results: gathered.splice(0), progress };
    };
    const work = async (item: Item): Promise<[number, Result]> => [
      item.end,
      await relay.run((baton) => pipeline.work(item, channel, baton)),
    ];
    for await (const [end, result] of mapInOrder(track.items, window, work)) {
      gathered.push(result);
      reached = end;
      if (Date.now() - givenAt < gatherMilliseconds) continue;
      yield step();
      givenAt = Date.now();
    }
    yield step();
  }
}
