import { InputError, fileError, messageOf } from '../errors.ts';
import { readWithFfmpeg } from './containers/ffmpeg.ts';
import { type Container, recognizeContainer } from './containers/index.ts';
import { type Block, CUT_SHORT, type Piece, isBlock, secondsOf } from './containers/track.ts';
import { DamageReport } from './damage.ts';
import { FileBytes } from './file-bytes.ts';
import { Mixer, limit } from './mix.ts';
import { Resampler } from './resample.ts';
import { joinSamples } from './samples.ts';
import { type AudioOptions, type AudioStream, SAMPLE_RATE } from './types.ts';

const LOWEST_RATE = 4000;
const HIGHEST_RATE = 384_000;
const MOST_CHANNELS = 64;
/** A damaged file may claim any gap at all, but none holds more sound than this rate allows. */
const FEWEST_BYTES_A_SECOND = 500;
/** The silence put in for a frame that a decoder dropped: one frame of AAC. */
const DROPPED_SAMPLES = 1024;

const FFMPEG: Container = { name: 'media', read: readWithFfmpeg, start: 0 };

interface Probe {
  container: Container;
  channels: number;
  seconds: number;
}

/**
 * Opens any audio or video file. Throws an `InputError` if no sound can be had from it; damage
 * further on shows in `warnings`. Nothing is held open between iterations.
 */
export async function openAudio(path: string, options: AudioOptions = {}): Promise<AudioStream> {
  const file = await openFile(path);
  try {
    const found = await findDecoder(file);
    const { channel = 0 } = options;
    if (!Number.isInteger(channel) || channel < 0 || channel >= found.channels) {
      throw new InputError(path, `it has no channel ${channel + 1}, only ${found.channels}`);
    }
    return new DecodedAudio(path, found, options);
  } finally {
    await file.close();
  }
}

/** The whole of a short recording at once. */
export async function readSamples(path: string, options?: AudioOptions): Promise<Float32Array> {
  const chunks: Float32Array[] = [];
  for await (const chunk of await openAudio(path, options)) chunks.push(chunk);
  return joinSamples(chunks);
}

async function openFile(path: string): Promise<FileBytes> {
  try {
    return await FileBytes.open(path);
  } catch (error) {
    throw fileError(path, error);
  }
}

async function findDecoder(file: FileBytes): Promise<Probe> {
  const container = await recognizeContainer(file);
  let reason = 'this is not an audio or video file that Earmark can read';
  try {
    if (container) return await probe(file, container);
  } catch (error) {
    const cause = error instanceof RangeError ? 'its header is damaged' : messageOf(error);
    reason = `this ${container?.name} file cannot be read: ${cause}`;
  }
  try {
    return await probe(file, FFMPEG);
  } catch {
    throw new InputError(file.path, reason);
  }
}

/** Decodes the first sound of the file, which proves that the decoder suits it. */
async function probe(file: FileBytes, container: Container): Promise<Probe> {
  const track = await container.read(file, container.start);
  for await (const piece of track.pieces) {
    if (!isBlock(piece) || secondsOf(piece) === 0) continue;
    checkFormat(piece);
    const stated =
      track.estimatedSeconds || track.declaredSeconds || secondsOf(piece) / file.shareRead;
    const seconds = Number.isFinite(stated) ? stated : 0;
    return { container, channels: piece.channelData.length, seconds };
  }
  throw new Error('it holds no sound');
}

function checkFormat({ sampleRate, channelData }: Block): void {
  if (!(sampleRate >= LOWEST_RATE && sampleRate <= HIGHEST_RATE)) {
    throw new Error(`its sample rate, ${sampleRate} Hz, is not between 4 and 384 kHz`);
  }
  if (channelData.length > MOST_CHANNELS) {
    throw new Error(`it has more than ${MOST_CHANNELS} channels`);
  }
}

class DecodedAudio implements AudioStream {
  duration: number;
  readonly channels: number;
  readonly #path: string;
  readonly #container: Container;
  readonly #channel: number | undefined;
  #report = new DamageReport();

  constructor(path: string, found: Probe, { channel }: AudioOptions) {
    this.duration = found.seconds;
    this.channels = found.channels;
    this.#path = path;
    this.#container = found.container;
    this.#channel = channel;
  }

  get warnings(): string[] {
    return this.#report.lines();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Float32Array> {
    this.#report = new DamageReport();
    const file = await openFile(this.#path);
    const estimate = this.duration;
    let length = 0;
    try {
      for await (const chunk of this.#decode(file)) {
        if (chunk.length === 0) continue;
        length += chunk.length;
        const seconds = length / SAMPLE_RATE;
        if (seconds > estimate) this.duration = Math.max(seconds, seconds / file.shareRead);
        yield limit(chunk);
      }
      this.duration = length / SAMPLE_RATE;
    } finally {
      await file.close();
    }
  }

  async *#decode(file: FileBytes): AsyncGenerator<Float32Array> {
    const mixer = new Mixer();
    let resampler = new Resampler(SAMPLE_RATE);
    let seconds = 0;
    let declaredSeconds: number | undefined;
    try {
      const track = await this.#container.read(file, this.#container.start);
      declaredSeconds = track.declaredSeconds;
      for await (const piece of track.pieces) {
        const room = Math.max(0, file.size / FEWEST_BYTES_A_SECOND - seconds);
        const lost = this.#noteDamage(piece, seconds, room);
        seconds += lost;
        yield* silence(lost);
        if (!isBlock(piece) || secondsOf(piece) === 0) continue;
        checkFormat(piece);
        if (Math.round(piece.sampleRate) !== resampler.rate) {
          yield resampler.finish();
          resampler = new Resampler(Math.round(piece.sampleRate));
        }
        seconds += secondsOf(piece);
        const { channelData } = piece;
        const chosen = this.#channel === undefined ? undefined : channelData[this.#channel];
        yield resampler.push(chosen ?? mixer.mix(channelData));
      }
    } catch {
      this.#report.endAbruptly(seconds);
    }
    yield resampler.finish();
    if (declaredSeconds) this.#report.checkLength(seconds, declaredSeconds);
  }

  /** Gives the seconds that are lost before this piece. */
  #noteDamage(piece: Piece, seconds: number, most: number): number {
    if (typeof piece === 'string') {
      if (piece === CUT_SHORT) this.#report.endAbruptly(seconds);
      else this.#report.addUnplaced();
      return 0;
    }
    const claimed = isBlock(piece) ? droppedSeconds(piece, seconds === 0) : piece.lostSeconds;
    if (isBlock(piece) && claimed === 0) return 0;
    const lost = Math.min(Math.max(0, claimed), most);
    this.#report.addStretch(seconds, seconds + lost);
    return lost;
  }
}

function droppedSeconds({ errors = 0, sampleRate }: Block, isFirst: boolean): number {
  // The AAC decoder gives a number, and counts the frame with which it primes itself.
  const frames = typeof errors === 'number' ? Math.max(0, errors - Number(isFirst)) : errors.length;
  return (frames * DROPPED_SAMPLES) / (sampleRate || SAMPLE_RATE);
}

function* silence(seconds: number): Generator<Float32Array> {
  for (let left = Math.round(seconds * SAMPLE_RATE); left > 0; left -= SAMPLE_RATE) {
    yield new Float32Array(Math.min(left, SAMPLE_RATE));
  }
}
