import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSamples } from '../../core/audio/decode.ts';
import { PeakMeter } from '../../core/audio/peaks.ts';
import { Resampler } from '../../core/audio/resample.ts';
import { joinSamples } from '../../core/audio/samples.ts';
import { cutAtPauses } from '../../core/audio/utterances.ts';
import { readWavSpan, WavWriter } from '../../core/audio/wav.ts';
import { seededRandom } from '../../core/acoustic/adaptation/vary.ts';
import { scratchFolder } from '../service/support/projects.ts';
import { SPEECH, tone, WHOLE_SAMPLE } from './support.ts';

const folder = scratchFolder();
const SEEDED = { seed: 3, numRuns: 8 };

function inChunks(samples: Float32Array, size: number): Float32Array[] {
  return Array.from({ length: Math.ceil(samples.length / size) }, (_, i) =>
    samples.subarray(i * size, (i + 1) * size),
  );
}

async function spansOf(chunks: Float32Array[], options?) {
  const spans: number[][] = [];
  for await (const { start, samples } of cutAtPauses(chunks, options)) {
    spans.push([start, Math.round(1000 * start + samples.length / 16) / 1000]);
  }
  return spans;
}

function noise(seconds: number, level: number): Float32Array {
  const random = seededRandom(5);
  return Float32Array.from({ length: 16_000 * seconds }, () => level * (random() - 0.5));
}

describe('cutAtPauses', () => {
  it('cuts between the sentences and loses no sample', async () => {
    const spans = await spansOf([WHOLE_SAMPLE], { longest: 9 });
    const pauses = [7.1, 10.1, 15.4, 21.4];
    expect(spans.length).toBeGreaterThan(2);
    expect([spans[0][0], spans.at(-1)![1]]).toEqual([0, 24.73]);
    spans.slice(1).forEach(([start], i) => {
      expect(start).toBe(spans[i][1]);
      expect(pauses.some((pause) => Math.abs(pause - start) < 0.3)).toBe(true);
    });
  });

  it('cuts at the same places however the stream is chunked, and however quiet it is', async () => {
    const wanted = await spansOf([WHOLE_SAMPLE]);
    const quiet = WHOLE_SAMPLE.map((sample) => sample / 1000);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 100, max: 100_000 }), async (size) => {
        expect(await spansOf(inChunks(quiet, size))).toEqual(wanted);
      }),
      SEEDED,
    );
  });

  it('brings a very quiet recording to the level of a loud one', async () => {
    const first = async (samples) => (await cutAtPauses([samples]).next()).value.samples;
    const [loud, quiet] = [
      await first(SPEECH),
      await first(SPEECH.map((one) => one / 1000 + 0.001)),
    ];
    expect(Math.max(...loud.map((sample, i) => Math.abs(sample - quiet[i])))).toBeLessThan(0.001);
  });

  it('finds nothing in silence, hiss or hum', async () => {
    for (const still of [
      new Float32Array(16_000 * 50),
      noise(50, 0.3),
      noise(1, 0.001),
      tone(50, 16_000, 30),
    ]) {
      expect(await spansOf([still])).toEqual([]);
    }
  });

  it('leaves out a long silence, and keeps the times after it', async () => {
    const [first, second, ...others] = await spansOf([
      SPEECH,
      new Float32Array(16_000 * 60),
      SPEECH,
    ]);
    expect(others).toEqual([]);
    expect(first[1]).toBeCloseTo(3.2, 0);
    expect(second).toEqual([expect.closeTo(62.8, 0), 66]);
  });
});

it('resamples to the same result however the stream is chunked', () => {
  const resample = (chunks: Float32Array[], rate: number) => {
    const resampler = new Resampler(rate);
    return joinSamples([...chunks.map((chunk) => resampler.push(chunk)), resampler.finish()]);
  };
  const samples = SPEECH.subarray(5000, 8000);
  fc.assert(
    fc.property(
      fc.integer({ min: 4000, max: 96_000 }),
      fc.integer({ min: 1, max: 500 }),
      (rate, size) => {
        expect(resample(inChunks(samples, size), rate)).toEqual(resample([samples], rate));
      },
    ),
    SEEDED,
  );
});

it('measures peaks across chunks, scaled to the loudest', () => {
  const samples = new Float32Array(400);
  samples[159] = -0.01;
  samples[399] = 0.002;
  const meter = new PeakMeter();
  for (const chunk of inChunks(samples, 70)) meter.add(chunk);
  expect([...meter.values()]).toEqual([255, 0, 51]);
});

it('writes a WAV that can be read whole or in part', async () => {
  const path = join(folder, 'written.wav');
  const writer = await WavWriter.create(path);
  for (const chunk of inChunks(SPEECH, 7001)) await writer.write(chunk);
  await writer.close();
  expect(await readSamples(path)).toHaveLength(SPEECH.length);
  const part = await readWavSpan(path, { start: 2.5, end: 9 });
  expect(part).toHaveLength(8000);
  expect(Math.max(...part.map((sample, i) => Math.abs(sample - SPEECH[40_000 + i])))).toBeLessThan(
    1e-4,
  );
});
