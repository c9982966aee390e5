import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import type { FileBytes } from '../file-bytes.ts';
import { SAMPLE_RATE } from '../types.ts';
import { DAMAGED_SOMEWHERE, type Piece, type Track, decodeStream } from './track.ts';
import { createWaveDecoder } from './wave.ts';

/** Plain media only: ffmpeg would also follow playlists to other files. */
const FORMATS =
  'aac,ac3,aiff,amr,ape,asf,au,avi,caf,dss,dts,eac3,flac,flv,matroska,mov,mp3,mpc,mpc8,mpeg,' +
  'mpegts,mxf,nistsphere,ogg,rm,shn,tta,voc,w64,wav,wv';
const LIMITS = ['-v', 'error', '-protocol_whitelist', 'file', '-format_whitelist', FORMATS];

/** The fallback for what Earmark's own decoders cannot read, where ffmpeg is installed. */
export async function readWithFfmpeg(file: FileBytes): Promise<Track> {
  const input = [...LIMITS, '-i', `file:${resolve(file.path)}`];
  const query = ['-show_entries', 'format=duration', '-of', 'csv=p=0'];
  const { stdout } = await promisify(execFile)('ffprobe', [...input, ...query], {
    windowsHide: true,
  });
  return { estimatedSeconds: Number(stdout), pieces: decode(input) };
}

async function* decode(input: string[]): AsyncGenerator<Piece> {
  const output = ['-map', '0:a:0', '-ar', `${SAMPLE_RATE}`, '-c:a', 'pcm_f32le', '-f', 'wav', '-'];
  const child = spawn('ffmpeg', ['-nostdin', ...input, ...output], {
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  });
  let hasComplained = false;
  child.stderr.on('data', () => (hasComplained = true));
  await once(child, 'spawn');
  const closed = once(child, 'close');
  try {
    yield* decodeStream(createWaveDecoder, child.stdout);
    const [status] = await closed;
    if (status !== 0) throw new Error('ffmpeg could not read it');
    if (hasComplained) yield DAMAGED_SOMEWHERE;
  } finally {
    child.kill('SIGKILL');
  }
}
