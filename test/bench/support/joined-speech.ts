import { readSamples } from '../../../core/audio/decode.ts';
import { SAMPLE_RATE } from '../../../core/audio/types.ts';
import { WavWriter } from '../../../core/audio/wav.ts';

/** Writes a WAV of exactly `seconds` from the files in order, starting over if they run out. */
export async function writeJoined(path: string, files: string[], seconds: number): Promise<string> {
  const decoded = new Map<string, Float32Array>();
  const wav = await WavWriter.create(path);
  for (let left = seconds * SAMPLE_RATE, index = 0; left > 0; index++) {
    const file = files[index % files.length];
    const samples = decoded.get(file) ?? (await readSamples(file));
    decoded.set(file, samples);
    await wav.write(samples.subarray(0, left));
    left -= samples.length;
  }
  await wav.close();
  return path;
}
