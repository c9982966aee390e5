import { withoutCrosstalk } from '../audio/crosstalk.ts';
import { openAudio } from '../audio/decode.ts';
import { channelsOf } from '../audio/speaker-channels.ts';
import { ROUNDING_SECONDS, SAMPLE_RATE, type AudioStream, type Utterance } from '../audio/types.ts';
import { cutAtPauses } from '../audio/utterances.ts';
import type { Span } from '../transcript/types.ts';
import { isWhisperFolder } from '../whisper/folder/model-folder.ts';
import { cutWindows } from './whisper/windows.ts';

export interface NumberedUtterance extends Utterance, Span {
  /** Counted from the start of the recording, also when earlier ones are left out. */
  index: number;
}

export interface AudioFacts {
  /** An estimate until the utterances have all been read. */
  duration: number;
  warnings: string[];
  /** How many utterances the recording has; known once it was read to its end. */
  count?: number;
}

export interface CutRequest {
  path: string;
  channel?: number;
  /** The folder of the model that will hear it, or null for the embedded one. */
  model: string | null;
  /** Utterances that end by this time are left out. */
  from?: number;
  /** Reading stops at the first utterance that starts after this time. */
  until?: number;
}

/** A recording's utterances, to be read once. */
export interface CutAudio {
  readonly facts: AudioFacts;
  readonly utterances: AsyncGenerator<NumberedUtterance>;
}

function otherChannels(
  path: string,
  { channels }: AudioStream,
  own: number,
): Promise<AudioStream[]> {
  const others = channelsOf(channels).filter((channel) => channel !== own);
  return Promise.all(others.map((channel) => openAudio(path, { channel })));
}

/** Cuts a stream into the lengths that the model hears best. */
export function cutFor(
  model: string | null,
  chunks: AsyncIterable<Float32Array> | Iterable<Float32Array>,
): AsyncGenerator<Utterance> {
  return model !== null && isWhisperFolder(model) ? cutWindows(chunks) : cutAtPauses(chunks);
}

/** Decodes on this thread; `cutAudioOnWorker` does the same on another. */
export function cutAudio({
  path,
  channel,
  model,
  from = 0,
  until = Infinity,
}: CutRequest): CutAudio {
  const facts: AudioFacts = { duration: 0, warnings: [] };
  async function* read(): AsyncGenerator<NumberedUtterance> {
    const stream = await openAudio(path, { channel });
    const chunks =
      channel === undefined
        ? stream
        : withoutCrosstalk(stream, await otherChannels(path, stream, channel));
    let index = 0;
    for await (const { start, samples } of cutFor(model, chunks)) {
      if (start > until) return;
      const end = start + samples.length / SAMPLE_RATE;
      facts.duration = stream.duration;
      if (end > from + ROUNDING_SECONDS) yield { index, start, end, samples };
      index++;
    }
    Object.assign(facts, { duration: stream.duration, warnings: stream.warnings, count: index });
  }
  return { facts, utterances: read() };
}
