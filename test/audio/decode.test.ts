import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { openAudio } from '../../core/audio/decode.ts';
import { InputError } from '../../core/errors.ts';
import { scratchFolder } from '../service/support/projects.ts';
import { decoderIn, fixture, likeness, SPEECH, tone, wave } from './support.ts';

const folder = scratchFolder();
const decode = decoderIn(folder);
const hasFfmpeg = spawnSync('ffprobe', ['-version']).status === 0;

beforeEach(() => void vi.stubEnv('PATH', folder));
afterEach(() => void vi.unstubAllEnvs());

/** These state their encoder's delay, or have none, and so must line up to the sample. */
const EXACT =
  'variable.mp3 cover.m4a video.mp4 fragments.mp4 narrow.flac speech.opus vorbis.ogg speech.webm mu-law.wav narrow.aiff narrow.caf'.split(
    ' ',
  );
const DELAYED = ['stream.aac', 'bare.mp3', 'speech.wma', 'video.avi', 'phone.amr'];

describe('without ffmpeg, and whatever the file is called', () => {
  it.each([...EXACT, ...DELAYED])('reads %s', async (name) => {
    const { samples, duration, warnings } = await decode(fixture(name));
    expect(warnings).toEqual([]);
    expect(Math.abs(duration - 3)).toBeLessThan(0.15);
    const slack = EXACT.includes(name) ? 0 : 0.08;
    expect(likeness(samples, { slack })).toBeGreaterThan(name === 'phone.amr' ? 0.4 : 0.93);
  });

  it.each([{ bits: 8 }, { bits: 24 }, { bits: 32 }, { bits: 32, isFloat: true }])(
    'reads a WAV of %o',
    async (format) => {
      expect(likeness((await decode(wave([SPEECH], format))).samples)).toBeGreaterThan(0.99);
    },
  );

  it.each([8000, 11_025, 22_050, 44_100, 48_000, 96_000])('resamples from %i Hz', async (rate) => {
    const { samples } = await decode(wave([tone(1000, rate, 1)], { rate }));
    const wanted = tone(1000, 16_000, 1);
    expect(samples).toHaveLength(16_000);
    const errors = samples.slice(100, -100).map((sample, i) => Math.abs(sample - wanted[i + 100]));
    expect(Math.max(...errors)).toBeLessThan(0.002);
  });

  it('lets nothing above the band fold back into it', async () => {
    const { samples } = await decode(wave([tone(10_000, 44_100)], { rate: 44_100 }));
    expect(Math.max(...samples.slice(100, -100))).toBeLessThan(0.001);
  });

  it.each([0, 1000, 0xffffffff, 0x7ffff000])(
    'reads on when a WAV header says %i bytes',
    async (size) => {
      const bytes = wave([SPEECH]);
      bytes.writeUInt32LE(size, 40);
      expect(await decode(bytes)).toMatchObject({ duration: 3, warnings: [] });
    },
  );

  it('takes no tags for sound or damage', async () => {
    const list = Buffer.from('LIST\x08\0\0\0INFOabcd', 'latin1');
    expect(await decode(Buffer.concat([wave([SPEECH]), list]))).toMatchObject({ duration: 3 });
    const tag = Buffer.from('TAG'.padEnd(128));
    for (const name of ['bare.mp3', 'narrow.flac']) {
      expect((await decode(Buffer.concat([fixture(name), tag]))).warnings).toEqual([]);
    }
  });

  it.each(['variable.mp3', 'speech.opus'])('reads two of %s joined end to end', async (name) => {
    const { duration, warnings } = await decode(Buffer.concat([fixture(name), fixture(name)]));
    expect(warnings).toEqual([]);
    expect(Math.abs(duration - 6)).toBeLessThan(0.15);
  });
});

describe('channels', () => {
  const silence = new Float32Array(SPEECH.length);

  it('keeps speech that is on one channel, or out of phase on two', async () => {
    for (const first of [silence, SPEECH.map((sample) => -sample)]) {
      const { samples } = await decode(wave([first, SPEECH]));
      expect(Math.max(likeness(samples), likeness(samples.map((one) => -one)))).toBeGreaterThan(
        0.99,
      );
    }
  });

  it('reads one channel alone', async () => {
    const bytes = wave([silence, SPEECH]);
    expect((await decode(bytes, { channel: 0 })).samples.some(Boolean)).toBe(false);
    expect(likeness((await decode(bytes, { channel: 1 })).samples)).toBeGreaterThan(0.99);
    await expect(decode(bytes, { channel: 2 })).rejects.toThrow('no channel 3, only 2');
  });
});

describe('damage', () => {
  const CANNOT_TELL = ['cover.m4a', 'phone.amr'];

  it.each([...EXACT, ...DELAYED].filter((name) => !CANNOT_TELL.includes(name)))(
    'warns when %s is cut short',
    async (name) => {
      const bytes = fixture(name);
      const { samples, warnings } = await decode(
        bytes.subarray(0, Math.floor(0.7 * bytes.length) + 1),
      );
      expect(warnings).toEqual([expect.stringContaining('cut short')]);
      expect(likeness(samples, { to: 1, slack: 0.08 })).toBeGreaterThan(0.9);
    },
  );

  it.each([
    'variable.mp3',
    'bare.mp3',
    'cover.m4a',
    'stream.aac',
    'narrow.flac',
    'speech.opus',
    'vorbis.ogg',
    'speech.webm',
  ])('goes on at the right time after a hole in %s', async (name) => {
    const bytes = fixture(name);
    const { samples, warnings } = await decode(
      bytes.fill(0, Math.floor(0.45 * bytes.length), Math.floor(0.55 * bytes.length)),
    );
    expect(warnings).toEqual([expect.stringContaining('the audio is damaged')]);
    expect(likeness(samples, { from: 2.5, slack: 0.15 })).toBeGreaterThan(0.9);
  });

  it('turns what is not a number into silence', async () => {
    const { samples } = await decode(
      wave([Float32Array.of(NaN, Infinity, -7, 0.5)], { bits: 32, isFloat: true }),
    );
    expect([...samples]).toEqual([0, 1, -1, 0.5]);
  });

  it('gives sound or a plain refusal, whichever bytes are spoiled', async () => {
    const change = fc.tuple(fc.oneof(fc.nat(200), fc.nat(50_000)), fc.nat(255));
    const spoiled = fc.tuple(
      fc.constantFrom(...EXACT, ...DELAYED),
      fc.array(change, { minLength: 1, maxLength: 8 }),
    );
    const quiet = vi.spyOn(console, 'error').mockReturnValue();
    await fc.assert(
      fc.asyncProperty(spoiled, async ([name, changes]) => {
        const bytes = fixture(name);
        for (const [at, value] of changes) bytes[at % bytes.length] = value;
        const result = await decode(bytes).catch((error) => error);
        if (result instanceof Error) return result instanceof InputError;
        return result.samples.length > 0 && result.samples.every((one) => Math.abs(one) <= 1);
      }),
      { seed: 7, numRuns: 50 },
    );
    quiet.mockRestore();
  });
});

describe('a file without sound', () => {
  it.each([
    ['the file is empty', Buffer.alloc(0)],
    ['not an audio or video file', Buffer.from('Dear Sir, this is no recording.')],
    ['this WAV file cannot be read: it holds no sound', wave([new Float32Array(0)])],
    ['this WAV file cannot be read', wave([SPEECH]).subarray(0, 30)],
    ['is not between 4 and 384 kHz', wave([SPEECH], { rate: 10 })],
    [
      'this FLAC file cannot be read: it ends within its header',
      fixture('narrow.flac').subarray(0, 20),
    ],
    ['its index is missing', fixture('cover.m4a').subarray(0, 9000)],
  ])('is refused: %s', async (cause, bytes) => {
    await expect(decode(bytes)).rejects.toThrow(new RegExp(`réunion du 3 mai.txt: .*${cause}`));
  });

  it('is refused when missing or a folder', async () => {
    await expect(openAudio(join(folder, 'gone.wav'))).rejects.toThrow('gone.wav: no such file');
    await expect(openAudio(folder)).rejects.toThrow('this is a folder');
  });
});

it.skipIf(!hasFfmpeg)('falls back on ffmpeg for a format that it has no decoder for', async () => {
  const header = Buffer.from('.snd'.padEnd(24, '\0'));
  [24, 2 * SPEECH.length, 3, 16_000, 1].forEach((field, i) =>
    header.writeUInt32BE(field, 4 + 4 * i),
  );
  const sunAudio = Buffer.concat([header, wave([SPEECH]).subarray(44).swap16()]);
  await expect(decode(sunAudio)).rejects.toThrow('not an audio or video file');
  vi.unstubAllEnvs();
  expect(likeness((await decode(sunAudio)).samples)).toBeGreaterThan(0.99);
});
