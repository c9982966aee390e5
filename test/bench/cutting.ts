// Word errors of whole chapters cut at pauses against their separate files, and of interviews cut
// to several lengths:
//   node test/bench/cutting.ts SPEECH_FOLDER [--model DIR] [--longest 10,20,30] [--files N]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { embeddedModelFolder, loadAcousticModel } from '../../core/acoustic/model.ts';
import { readSamples } from '../../core/audio/decode.ts';
import { type CutOptions, cutAtPauses, standardize } from '../../core/audio/utterances.ts';
import type { Utterance } from '../../core/audio/types.ts';
import { scoredWords } from '../../core/evaluation/normalize.ts';
import { editDistance } from '../../core/evaluation/align.ts';
import { readManifest } from '../../core/formats/manifest.ts';
import { loadLexicon } from '../../core/lexicon/lexicon.ts';
import { loadLanguageModel } from '../../core/lm/language-model.ts';
import { measureFrames } from '../../core/search/frame-cues.ts';
import { Recognizer } from '../../core/search/recognizer.ts';
import { textOf } from '../../core/transcript/tokens.ts';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    model: { type: 'string' },
    longest: { type: 'string' },
    files: { type: 'string', default: '2' },
  },
});
const [folder] = positionals;
const model = await loadAcousticModel(values.model ?? embeddedModelFolder(), { threads: 1 });
const { inventory } = model;
const recognizer = new Recognizer({
  inventory,
  lexicon: loadLexicon({}),
  languageModel: loadLanguageModel({}),
});

interface Recording {
  parts: Float32Array[];
  reference: string;
}

async function report(
  label: string,
  recordings: Recording[],
  cut: (parts: Float32Array[]) => AsyncIterable<Utterance> | Utterance[],
): Promise<void> {
  let errors = 0;
  let words = 0;
  for (const { parts, reference } of recordings) {
    const heard: string[] = [];
    for await (const { start, samples } of cut(parts)) {
      const tokens = recognizer.recognize({
        start,
        emissions: await model.emit(samples),
        cues: measureFrames(samples),
      });
      heard.push(...scoredWords(textOf(tokens)));
    }
    errors += editDistance(scoredWords(reference), heard);
    words += scoredWords(reference).length;
  }
  console.log(`${label}: ${((100 * errors) / words).toFixed(1)}% word errors of ${words}`);
}

async function read(manifest: string): Promise<Recording[]> {
  const items = readManifest(join(folder, manifest));
  const nameOf = ({ id }: { id: string }): string => id.replace(/-\d+$/, '');
  const names = [...new Set(items.map(nameOf))].slice(0, Number(values.files));
  return Promise.all(
    names.map(async (name) => {
      const own = items.filter((item) => nameOf(item) === name);
      return {
        parts: await Promise.all(own.map(({ audio }) => readSamples(audio))),
        reference: own.map(({ text }) => text).join(' '),
      };
    }),
  );
}

const chapters = await read('chapters.tsv');
await report('chapters, file by file', chapters, (parts) =>
  parts.map((part) => ({ start: 0, samples: standardize(part.slice()) })),
);
await report('chapters, joined and cut', chapters, cutAtPauses);
for (const longest of values.longest?.split(',').map(Number) ?? []) {
  const options: CutOptions = { longest };
  await report(`interviews, cut to ${longest} s`, await read('interviews.tsv'), (parts) =>
    cutAtPauses(parts, options),
  );
}
