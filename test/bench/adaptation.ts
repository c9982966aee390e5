/**
 * What learning the speakers gains: corrects the first three interviews, or their first minutes,
 * and counts word errors on the others with the adapter switched off and on.
 *
 *     node test/bench/adaptation.ts SPEECH_FOLDER [MINUTES...]     (default: all three in full)
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { readSamples } from '../../core/audio/decode.ts';
import { SAMPLE_RATE } from '../../core/audio/types.ts';
import { encodeWav } from '../../core/audio/wav-bytes.ts';
import { percent } from '../../core/evaluation/shares.ts';
import { addErrors, wordErrors } from '../../core/evaluation/word-errors.ts';
import { readManifest } from '../../core/formats/manifest.ts';
import { openService, type Service } from '../../core/service/service.ts';
import { Transcriber } from '../../core/service/transcription/transcriber.ts';
import { textOf } from '../../core/transcript/tokens.ts';

interface Corrected {
  id: string;
  audio: string;
  text: string;
}

const [folder, ...minutes] = process.argv.slice(2);
if (!folder) throw new Error('Give the folder that holds interviews.tsv.');
const interviews = readManifest(join(folder, 'interviews.tsv'));
const scratch = mkdtempSync(join(tmpdir(), 'earmark-adaptation-'));
const transcriber = new Transcriber();

async function correct({ api }: Service, { id, audio, text }: Corrected): Promise<number> {
  const path = join(scratch, `${id}.txt`);
  writeFileSync(path, text);
  return (await api.takeCorrectedText(audio, path)).recording.id;
}

/** The first `seconds` of an interview, up to the end of a word, with their text. */
async function beginningOf(
  interview: Corrected,
  samples: Float32Array,
  seconds: number,
): Promise<Corrected> {
  const service = await openService({ projectPath: null });
  const { segments } = await service.api.getTranscript(await correct(service, interview));
  await service.close();
  const tokens = segments.flatMap((segment) => segment.tokens).filter(({ end }) => end <= seconds);
  const audio = join(scratch, `${interview.id}.wav`);
  writeFileSync(audio, encodeWav(samples.subarray(0, tokens.at(-1)!.end * SAMPLE_RATE)));
  return { id: interview.id, audio, text: textOf(tokens.filter(({ origin }) => origin)) };
}

/** Gives how many seconds of recording were corrected. */
async function correctFirst(service: Service, seconds: number): Promise<number> {
  let left = seconds;
  let done = 0;
  for (const interview of interviews.slice(0, 3)) {
    if (left <= 0) break;
    const samples = await readSamples(interview.audio);
    const duration = samples.length / SAMPLE_RATE;
    await correct(
      service,
      duration <= left ? interview : await beginningOf(interview, samples, left),
    );
    done += Math.min(duration, left);
    left -= duration;
  }
  await service.settled();
  return done;
}

async function errorRate(service: Service): Promise<number> {
  const errors = interviews.slice(3).map(async ({ audio, text }) => {
    const { segments } = await transcriber.transcribe(audio, service.knowledge());
    return wordErrors(text, textOf(segments.flatMap(({ tokens }) => tokens)));
  });
  return addErrors(await Promise.all(errors)).rate ?? 0;
}

async function measure(seconds: number): Promise<string> {
  const service = await openService({ projectPath: null });
  try {
    const corrected = await correctFirst(service, seconds);
    const without = await errorRate(service);
    const [startedAt, usedBefore] = [performance.now(), process.cpuUsage()];
    const result = await service.api.adaptSpeakers();
    const wallSeconds = (performance.now() - startedAt) / 1000;
    const { user, system } = process.cpuUsage(usedBefore);
    const adapted = await errorRate(service);
    return [
      (corrected / 60).toFixed(0),
      percent(without),
      percent(adapted),
      percent(1 - adapted / without),
      `${percent(result.errorsBefore)} to ${percent(result.errorsAfter)}`,
      `${wallSeconds.toFixed(0)} s (${((user + system) / 1e6).toFixed(0)} s of CPU)`,
    ].join(' | ');
  } finally {
    await service.close();
  }
}

try {
  console.log('corrected minutes | without | adapted | fewer errors | held back | time to adapt');
  for (const amount of minutes.length > 0 ? minutes.map(Number) : [Infinity]) {
    console.log(await measure(amount * 60));
  }
} finally {
  await transcriber.close();
  rmSync(scratch, { recursive: true, force: true });
}
