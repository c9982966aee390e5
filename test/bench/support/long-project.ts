import { join } from 'node:path';
import { Workspace } from '../../../core/service/workspace.ts';
import { openService } from '../../../core/service/service.ts';
import { unflag } from '../../../core/transcript/flagging.ts';
import { roundTime } from '../../../core/transcript/tokens.ts';
import type { Segment, Span, Token } from '../../../core/transcript/types.ts';
import { splitWords } from '../../../core/transcript/words.ts';
import { writeJoined } from './joined-speech.ts';

export interface LongProject {
  path: string;
  seconds: number;
  words: number;
}

const ROUND_SECONDS = 360;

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

/**
 * Makes `long.earmark` in a folder, with a recording `long.wav` that repeats real speech and its
 * real transcript until it has both the length and the words asked for.
 */
export async function makeLongProject(
  folder: string,
  speechFiles: string[],
  least: Omit<LongProject, 'path'>,
): Promise<LongProject> {
  const oncePath = await writeJoined(join(folder, 'once.wav'), speechFiles, ROUND_SECONDS);
  const segments = await transcribe(oncePath);
  const words = segments.flatMap(({ tokens }) => tokens.flatMap(({ text }) => splitWords(text)));
  const rounds = Math.ceil(Math.max(least.seconds / ROUND_SECONDS, least.words / words.length));

  const seconds = rounds * ROUND_SECONDS;
  const wavPath = await writeJoined(join(folder, 'long.wav'), [oncePath], seconds);

  const path = join(folder, 'long.earmark');
  const workspace = new Workspace({ projectPath: path });
  const { id } = await workspace.recordings.findOrAdd(wavPath);
  for (let round = 0; round < rounds; round++) {
    const put = segments.map(({ speaker, tokens }) => ({
      speaker,
      tokens: unflag(tokens).map((token) => laterToken(token, round * ROUND_SECONDS)),
    }));
    workspace.transcripts.write({ recordingId: id, put });
  }
  await workspace.playback.file(id);
  await workspace.close();
  return { path, seconds, words: rounds * words.length };
}
