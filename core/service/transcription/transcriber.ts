import { basename } from 'node:path';
import { openAudio } from '../../audio/decode.ts';
import { checkSpeakerChannels } from '../../audio/speaker-channels.ts';
import { type NumberedUtterance, cutAudio } from '../../engine/cut-audio.ts';
import { makeKnowledge, type Knowledge } from '../../engine/knowledge.ts';
import { LanguageCheck } from '../../engine/language-check.ts';
import { runPipeline } from '../../engine/pipeline.ts';
import type { SpeakerSetting } from '../../speakers/setting.ts';
import { flagDoubts } from '../../transcript/flagging.ts';
import { channelSpeaker, extendParagraphs } from '../../transcript/paragraphs.ts';
import { roundTime, spanOf } from '../../transcript/tokens.ts';
import type { Segment, Token, Transcript } from '../../transcript/types.ts';
import { findsSpeakers, labelTranscript, WORDS_SHARE } from '../speakers/label-transcript.ts';
import { VoiceSampler } from '../speakers/voice-sampler.ts';
import { DecoderPool } from './decoder-pool.ts';

export interface TranscribeOptions {
  speakerPerChannel?: boolean;
  /** By default they are told apart, if the speaker model is installed. */
  speakers?: SpeakerSetting;
  signal?: AbortSignal;
  /** From 0 to 1. */
  onProgress?: (progress: number) => void;
  /** For what leaves the transcript complete but in doubt, such as speech in another language. */
  onWarning?: (message: string) => void;
}

/** Transcribes files and stores nothing. Its threads stay warm from one file to the next. */
export class Transcriber {
  readonly #pool: DecoderPool;
  readonly #voices: VoiceSampler;
  #lastRead: Promise<void> = Promise.resolve();

  constructor({ threads }: { threads?: number } = {}) {
    this.#pool = new DecoderPool(threads);
    this.#voices = new VoiceSampler(threads);
  }

  /** Starts loading the models before the first file needs them. */
  warmUp(knowledge: Knowledge, threads?: number): void {
    this.#pool.warmUp(knowledge, threads);
  }

  /** Throws if the model cannot be used. */
  async checkModel(knowledge: Knowledge): Promise<void> {
    await this.#pool.run('describe', undefined, { knowledge });
  }

  /** Several calls may be under way at once; they share the threads. */
  async transcribe(
    path: string,
    knowledge: Knowledge = makeKnowledge(),
    { speakerPerChannel, speakers = 'auto', signal, onProgress, onWarning }: TranscribeOptions = {},
  ): Promise<Transcript> {
    const speakerChannels = speakerPerChannel ? (await openAudio(path)).channels : 0;
    if (speakerPerChannel) checkSpeakerChannels(path, speakerChannels);
    const isLabelled = findsSpeakers(speakers) && !speakerPerChannel;
    const transcript: Transcript = { audio: basename(path), duration: 0, segments: [] };
    const check = new LanguageCheck();
    const paragraphsOf = new Map<number | undefined, Token[][]>();
    for await (const { channel, track, results, progress } of runPipeline({
      speakerChannels,
      window: this.#pool.window,
      open: (own) => {
        const { facts, utterances } = cutAudio({ path, channel: own, model: knowledge.model });
        return { facts, items: this.#inTurn(utterances) };
      },
      work: (utterance: NumberedUtterance, _channel, baton) =>
        this.#pool.run('transcribe', { ...utterance, baton }, { knowledge, signal }),
    })) {
      const paragraphs = paragraphsOf.get(channel) ?? [];
      for (const { tokens } of results)
        paragraphs.push(...extendParagraphs(paragraphs.pop() ?? [], tokens));
      paragraphsOf.set(channel, paragraphs);
      transcript.duration = roundTime(track.facts.duration);
      if (track.facts.warnings.length > 0) transcript.warnings = track.facts.warnings;
      check.add(results);
      onProgress?.(isLabelled ? progress * WORDS_SHARE : progress);
    }
    if (check.warning) onWarning?.(`${path}: ${check.warning}`);
    for (const [channel, paragraphs] of paragraphsOf)
      transcript.segments.push(...segmentsOf(paragraphs, channel, knowledge.flagBelow));
    transcript.segments.sort((a, b) => a.start - b.start);
    if (!isLabelled) return transcript;
    await this.#pool.makeRoom(transcript.duration);
    return labelTranscript(transcript, this.#voices, {
      path,
      speakers,
      flagBelow: knowledge.flagBelow,
      signal,
      report: (done) => onProgress?.(WORDS_SHARE + (1 - WORDS_SHARE) * (done ?? 0)),
    });
  }

  async close(): Promise<void> {
    await Promise.all([this.#pool.close(), this.#voices.close()]);
  }

  /** Files are read one after another, so that the first is not held up by those behind it. */
  async *#inTurn<T>(items: AsyncIterable<T>): AsyncGenerator<T> {
    const earlier = this.#lastRead;
    let release: (() => void) | undefined;
    this.#lastRead = new Promise((resolve) => (release = resolve));
    try {
      await earlier;
      yield* items;
    } finally {
      release?.();
    }
  }
}

function segmentsOf(
  paragraphs: Token[][],
  channel: number | undefined,
  flagBelow: number,
): Segment[] {
  return paragraphs
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => ({
      ...spanOf(tokens),
      speaker: channelSpeaker(channel),
      tokens: flagDoubts(tokens, flagBelow),
    }));
}
