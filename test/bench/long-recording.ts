/**
 * Transcribes one hour and then ten, and compares time, memory and the cache.
 * Usage: node test/bench/long-recording.ts SPEECH_FOLDER [--hours 10] [--project] [--threads N]
 */
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readManifest } from '../../core/formats/manifest.ts';
import { CacheFolder } from '../../core/service/cache/cache-folder.ts';
import { splitWords } from '../../core/transcript/words.ts';
import { writeJoined } from './support/joined-speech.ts';
import { describeUsage, measureEarmark, type Usage } from './support/processes.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    hours: { type: 'string', default: '10' },
    project: { type: 'boolean' },
    threads: { type: 'string' },
  },
});
const files = readManifest(join(positionals[0], 'read-clean.tsv')).map(({ audio }) => audio);

async function transcribeHours(hours: number): Promise<Usage> {
  const folder = mkdtempSync(join(tmpdir(), 'earmark-long-'));
  try {
    const audio = await writeJoined(join(folder, 'speech.wav'), files, hours * 3600);
    const project = join(folder, 'long.earmark');
    const usage = measureEarmark([
      'transcribe',
      audio,
      ...(values.project ? ['--project', project] : []),
      ...(values.threads ? ['--threads', values.threads] : []),
    ]);
    console.log(`${hours} h: ${describeUsage(usage)}, ${splitWords(usage.output).length} words`);
    if (values.project) {
      const megabytes = [statSync(project).size, new CacheFolder(project).bytes()].map((bytes) =>
        Math.round(bytes / 1e6),
      );
      console.log(`  project file ${megabytes[0]} MB, cached emissions ${megabytes[1]} MB`);
    }
    return usage;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const one = await transcribeHours(1);
const many = await transcribeHours(Number(values.hours));
const times = (key: 'seconds' | 'processorSeconds'): string => (many[key] / one[key]).toFixed(1);
console.log(
  `${values.hours} hours take ${times('seconds')} times as long as one (processor: ${times('processorSeconds')})`,
);
