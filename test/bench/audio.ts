// Processor time and memory of decoding and cutting. Needs ffmpeg to make its files:
//   node test/bench/audio.ts [MINUTES] [NAME...]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openAudio } from '../../core/audio/decode.ts';
import { cutAtPauses } from '../../core/audio/utterances.ts';
import { resourcePath } from '../../core/paths.ts';

const ENCODINGS: Record<string, string> = {
  '16k-mono.mp3': '-b:a 48k',
  '44k-stereo.mp3': '-ar 44100 -ac 2 -q:a 4',
  '44k-stereo.wav': '-ar 44100 -ac 2',
  '16k-mono.m4a': '-b:a 48k',
  '48k-stereo.m4a': '-ar 48000 -ac 2',
  '48k-mono.opus': '-b:a 32k',
  '48k-mono.webm': '-b:a 32k',
  '44k-stereo.ogg': '-ar 44100 -ac 2 -c:a libvorbis',
};

const [minutes = '10', ...names] = process.argv.slice(2);
const folder = mkdtempSync(join(tmpdir(), 'earmark-audio-'));
const ffmpeg = (...args: string[]): unknown =>
  execFileSync('ffmpeg', ['-nostdin', '-v', 'error', ...args]);
try {
  for (const name of names.length > 0 ? names : Object.keys(ENCODINGS)) {
    const [short, long] = [join(folder, `short-${name}`), join(folder, name)];
    ffmpeg('-i', resourcePath('sample', 'sample.flac'), ...ENCODINGS[name].split(' '), short);
    ffmpeg('-stream_loop', '-1', '-i', short, '-c', 'copy', '-t', `${60 * Number(minutes)}`, long);
    await measure(name, long);
    rmSync(long);
  }
} finally {
  rmSync(folder, { recursive: true });
}

async function measure(name: string, path: string): Promise<void> {
  const before = process.cpuUsage();
  const audio = await openAudio(path);
  let memory = 0;
  for await (const _ of cutAtPauses(audio)) memory = Math.max(memory, process.memoryUsage.rss());
  const { user, system } = process.cpuUsage(before);
  const seconds = (((user + system) / 1e6) * 600) / audio.duration;
  console.log(
    `${name}: ${seconds.toFixed(2)} s for ten minutes, at most ${Math.round(memory / 1e6)} MB`,
    ...audio.warnings,
  );
}
