import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { checkModel, openNetworks } from '../../core/engine/open-networks.ts';
import { InputError } from '../../core/errors.ts';
import { fromFloat16 } from '../../core/whisper/folder/half-floats.ts';
import { readWhisperFolder } from '../../core/whisper/folder/model-folder.ts';
import { type TinyOptions, writeTinyModel } from './tiny-model.ts';

const root = mkdtempSync(join(tmpdir(), 'earmark-whisper-'));
afterAll(() => rmSync(root, { recursive: true }));
const written = (options?: TinyOptions) =>
  writeTinyModel(mkdtempSync(join(root, 'model-')), options);

test('16-bit floats are read by their bits', () => {
  const bits = Uint16Array.of(0x3c00, 0xc100, 0x0001, 0x7bff, 0x3555);
  expect([...fromFloat16(bits)]).toEqual([1, -2.5, 2 ** -24, 65504, 0.333251953125]);
});

test.each([
  ['float16', 2e-4],
  ['bfloat16', 2e-3],
  ['int8', 2e-3],
] as const)('%s weights read as the floats that they stand for', (type, tolerance) => {
  const [exact, stored] = [written(), written({ type })].map(
    (folder) => readWhisperFolder(folder).weights,
  );
  for (const name of ['decoder/projection/weight', 'encoder/conv2/weight']) {
    const [expected, { values }] = [exact.read(name).values, stored.read(name)];
    expect(
      values.reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at])), 0),
    ).toBeLessThan(tolerance);
  }
  const table = 'decoder/embeddings/weight';
  const { dims, values } = stored.read(table);
  const rows = [7, 0, 300].flatMap((row) => [
    ...values.subarray(row * dims[1], (row + 1) * dims[1]),
  ]);
  expect([...stored.readRows(table, [7, 0, 300])]).toEqual(
    rows.map((value) => expect.closeTo(value, 6)),
  );
});

test('the shape and the special tokens come from the folder', () => {
  const { shape, tokenizer, suppressed, alignmentHeads } = readWhisperFolder(
    written({ bands: 128, vocabulary: 'json' }),
  );
  expect(shape).toMatchObject({
    bands: 128,
    width: 32,
    heads: 2,
    encoderLayers: 1,
    decoderLayers: 2,
  });
  expect([...tokenizer.languages.keys()]).toEqual(['en', 'de', 'zh']);
  expect(shape.vocabulary - tokenizer.firstTimestamp).toBe(1501);
  expect(suppressed).toEqual([40, 41]);
  expect(alignmentHeads).toEqual([
    [1, 0],
    [1, 1],
  ]);
});

describe('a wrong or damaged folder gets one line that names the file', () => {
  const changed = (name: string, change: (file: string) => void) => () => {
    const folder = written();
    change(join(folder, name));
    return folder;
  };
  const bias = 'decoder/layer_1/ffn/linear_1/bias';
  test.each([
    [/model\.bin: no such file/, changed('model.bin', rmSync)],
    [
      /model\.bin: damaged: the file is cut short/,
      changed('model.bin', (file) => truncateSync(file, 200_000)),
    ],
    [
      /model\.bin: damaged: the file is cut short/,
      changed('model.bin', (file) => truncateSync(file, 0)),
    ],
    [
      /model\.bin: not the weights of a faster-whisper/,
      changed('model.bin', (file) => writeFileSync(file, 'version https://git-lfs')),
    ],
    [
      /model\.bin: a CTranslate2 model, but not Whisper/,
      () => written({ spec: 'TransformerSpec' }),
    ],
    [
      /model\.bin: damaged: it lacks decoder\/layer_1/,
      () => written({ alter: (all) => all.delete(bias) }),
    ],
    [
      /model\.bin: damaged: .* not numbers/,
      () => written({ alter: (all) => all.get(bias)!.values.fill(NaN) }),
    ],
    [/lacks its vocabulary\.json or vocabulary\.txt/, changed('vocabulary.txt', rmSync)],
    [
      /vocabulary\.txt: it lists \d+ tokens, but/,
      changed('vocabulary.txt', (file) => truncateSync(file, 6000)),
    ],
    [
      /vocabulary\.txt: not Whisper's/,
      changed('vocabulary.txt', (file) =>
        writeFileSync(file, readFileSync(file, 'utf8').replace('endoftext', 'end')),
      ),
    ],
    [/config\.json: damaged/, changed('config.json', (file) => writeFileSync(file, '{'))],
  ])('%s', async (message, make) => {
    const error = await checkModel(make()).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
    expect(error.message).not.toContain('\n');
  });
});

test('a language that the model lacks is refused', async () => {
  await expect(openNetworks({ model: written(), language: 'fr' })).rejects.toThrow(
    'does not know the language "fr"',
  );
});
