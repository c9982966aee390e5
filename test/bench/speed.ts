/**
 * Times `earmark transcribe` on ten minutes of speech beside PocketSphinx, and says where the time
 * goes. Usage: node test/bench/speed.ts SPEECH_FOLDER [--set interviews] [--peer-seconds N]
 * `--peer-seconds` times PocketSphinx on a shorter stretch and scales it; 0 leaves it out.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readManifest } from '../../core/formats/manifest.ts';
import { openService } from '../../core/service/service.ts';
import { writeJoined } from './support/joined-speech.ts';
import { describeUsage, measure, measureEarmark } from './support/processes.ts';
import { timeStages } from './support/stages.ts';

const SECONDS = 600;
const RUNS = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    set: { type: 'string', default: 'read-clean' },
    'peer-seconds': { type: 'string', default: String(SECONDS) },
  },
});
const files = readManifest(join(positionals[0], `${values.set}.tsv`)).map(({ audio }) => audio);
const folder = mkdtempSync(join(tmpdir(), 'earmark-speed-'));
const audio = await writeJoined(join(folder, 'speech.wav'), files, SECONDS);

/** From adding the file to a project that was just opened, with no worker running yet. */
async function secondsToFirstWords(): Promise<number> {
  const service = await openService({ projectPath: join(folder, 'first.earmark') });
  const began = performance.now();
  const shown = new Promise<void>((resolve) =>
    service.subscribe(({ type }) => type === 'segments' && resolve()),
  );
  await service.api.addRecordings([audio]);
  await shown;
  const seconds = (performance.now() - began) / 1000;
  await service.close();
  return seconds;
}

const runs = Array.from({ length: RUNS }, () => measureEarmark(['transcribe', audio]));
const ours = runs.sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
console.log(
  `${SECONDS} s of ${values.set}, ${availableParallelism()} cores, median of ${RUNS} runs`,
);
console.log(
  `Earmark       ${describeUsage(ours)}, ${Math.round(SECONDS / ours.seconds)} times real time`,
);

const peerSeconds = Number(values['peer-seconds']);
if (peerSeconds > 0) {
  const excerpt = await writeJoined(join(folder, 'excerpt.wav'), files, peerSeconds);
  const peer = measure('pocketsphinx_continuous', ['-infile', excerpt, '-logfn', '/dev/null']);
  const times = (peer.seconds * SECONDS) / peerSeconds / ours.seconds;
  console.log(`PocketSphinx  ${describeUsage(peer)} for ${peerSeconds} s of it`);
  console.log(`Earmark is ${times.toFixed(1)} times as fast`);
}

const stages = await timeStages(audio);
const total = [...stages.values()].reduce((sum, seconds) => sum + seconds);
console.log('\nProcessor time of each stage, on one thread');
for (const [stage, seconds] of stages) {
  console.log(
    `  ${stage.padEnd(22)}${seconds.toFixed(2)} s  ${Math.round((100 * seconds) / total)}%`,
  );
}
const floor = stages.get('network')! / availableParallelism();
console.log(
  `The network alone needs ${floor.toFixed(2)} s; the run took ${(ours.seconds / floor).toFixed(1)} times that`,
);
console.log(`First words after ${(await secondsToFirstWords()).toFixed(2)} s`);
rmSync(folder, { recursive: true });
