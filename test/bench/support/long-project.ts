import { join } from 'node:path';
import { SAMPLE_RATE } from '../../../core/audio/types.ts';
import { WavWriter } from '../../../core/audio/wav.ts';
import { Workspace } from '../../../core/service/workspace.ts';
import { openService } from '../../../core/service/service.ts';
import { unflag } from '../../../core/transcript/flagging.ts';
import { roundTime } from '../../../core/transcript/tokens.ts';
import type { Segment, Span, Token } from '../../../core/transcript/types.ts';
import { splitWords } from '../../../core/transcript/words.ts';

export interface LongProject {
  path: string;
  seconds: number;
  words: number;
}

async function transcribe(audio: string): Promise<Segment[]> {
  const service = await openService({ projectPath: null });
  const { added, refused } = await service.api.addRecordings([audio]);
  if (refused.length > 0) throw new Error(refused[0]);
  await service.settled();
  const { segments } = await service.api.getTranscript(added[0].id);
  await service.close();
  return segments;
}

function later<Timed extends Span>(timed: Timed, seconds: number): Timed {
  return { ...timed, start: roundTime(timed.start + seconds), end: roundTime(timed.end + seconds) };
}

function laterToken(token: Token, seconds: number): Token {
  return { ...later(token, seconds), rivals: token.rivals?.map((rival) => later(rival, seconds)) };
}

export async function writeRepeated(
  path: string,
  samples: Float32Array,
  rounds: number,
): Promise<void> {
  const wav = await WavWriter.create(path);
  for (let round = 0; round < rounds; round++) await wav.write(samples);
  await wav.close();
}

/**
 * Makes `long.earmark` in a folder, with a recording `long.wav` that repeats real speech and its
 * real transcript until it has both the length and the words asked for.
 */
export async function makeLongProject(
  folder: string,
  samples: Float32Array,
  least: Omit<LongProject, 'path'>,
): Promise<LongProject> {
  const oncePath = join(folder, 'once.wav');
  await writeRepeated(oncePath, samples, 1);
  const segments = await transcribe(oncePath);
  const seconds = samples.length / SAMPLE_RATE;
  const words = segments.flatMap(({ tokens }) => tokens.flatMap(({ text }) => splitWords(text)));
  const rounds = Math.ceil(Math.max(least.seconds / seconds, least.words / words.length));

  const wavPath = join(folder, 'long.wav');
  await writeRepeated(wavPath, samples, rounds);

  const path = join(folder, 'long.earmark');
  const workspace = new Workspace({ projectPath: path });
  const { id } = await workspace.recordings.findOrAdd(wavPath);
  for (let round = 0; round < rounds; round++) {
    const put = segments.map(({ speaker, tokens }) => ({
      speaker,
      tokens: unflag(tokens).map((token) => laterToken(token, round * seconds)),
    }));
    workspace.transcripts.write({ recordingId: id, put });
  }
  await workspace.playback.file(id);
  await workspace.close();
  return { path, seconds: rounds * seconds, words: rounds * words.length };
}
