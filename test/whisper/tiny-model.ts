import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

export type WeightType = 'float32' | 'float16' | 'bfloat16' | 'int8';

export interface TinyOptions {
  type?: WeightType;
  bands?: number;
  vocabulary?: 'txt' | 'json';
  spec?: string;
  /** Changes the tensors before they are written. */
  alter?(tensors: Map<string, { dims: number[]; values: Float32Array }>): void;
}

const WIDTH = 32;

function byteCharacter(byte: number): string {
  const isPrintable = (value: number) =>
    (value > 32 && value < 127) || (value > 160 && value !== 173);
  const earlier = Array.from({ length: byte }, (_, value) => value).filter(
    (value) => !isPrintable(value),
  );
  return String.fromCharCode(isPrintable(byte) ? byte : 256 + earlier.length);
}

/** Every byte, then some words with all their beginnings, then the special tokens. */
export function tinyTokens(words = 'the cat cap sat on a mat no game well'.split(' ')): string[] {
  const beginnings = words.flatMap((word) => [...word].map((_, at) => `Ġ${word.slice(0, at + 1)}`));
  const special =
    'endoftext startoftranscript en de zh translate transcribe startoflm startofprev nospeech notimestamps';
  return [
    ...Array.from({ length: 256 }, (_, byte) => byteCharacter(byte)),
    ...new Set(beginnings),
    ...special.split(' ').map((name) => `<|${name}|>`),
    ...Array.from({ length: 1501 }, (_, frame) => `<|${(frame / 50).toFixed(2)}|>`),
  ];
}

function randomTensors(bands: number, vocabulary: number) {
  let seed = 1;
  const tensors = new Map<string, { dims: number[]; values: Float32Array }>();
  const add = (name: string, dims: number[], spread: number, mean = 0) => {
    const draw = () =>
      mean + spread * (2 * ((seed = (seed * 48271) % 2147483647) / 2147483647) - 1);
    tensors.set(name, {
      dims,
      values: Float32Array.from({ length: dims.reduce((a, b) => a * b, 1) }, draw),
    });
  };
  const linear = (name: string, ...dims: number[]) => {
    add(`${name}/weight`, dims, 1.5 / Math.sqrt(dims[1] * (dims[2] ?? 1)));
    add(`${name}/bias`, [dims[0]], 0.1);
  };
  const block = (name: string, ...shapes: number[][]) => {
    add(`${name}/layer_norm/gamma`, [WIDTH], 0.2, 1);
    add(`${name}/layer_norm/beta`, [WIDTH], 0.1);
    for (const [at, [rows, columns]] of shapes.entries())
      linear(`${name}/linear_${at}`, rows * WIDTH, columns * WIDTH);
  };
  for (const [part, layers, positions] of [
    ['decoder', 2, 48],
    ['encoder', 1, 1500],
  ] as const) {
    block(part);
    add(`${part}/num_heads`, [], 0, 2);
    add(`${part}/position_encodings/encodings`, [positions, WIDTH], 0.3);
    for (let layer = 0; layer < layers; layer++) {
      block(`${part}/layer_${layer}/self_attention`, [3, 1], [1, 1]);
      block(`${part}/layer_${layer}/ffn`, [4, 1], [1, 4]);
      if (part === 'decoder') block(`${part}/layer_${layer}/attention`, [1, 1], [2, 1], [1, 1]);
    }
  }
  add('decoder/embeddings/weight', [vocabulary, WIDTH], 0.5);
  linear('encoder/conv1', WIDTH, bands, 3);
  linear('encoder/conv2', WIDTH, WIDTH, 3);
  return tensors;
}

function integer(value: number, bytes: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return buffer;
}

function text(value: string): Buffer {
  return Buffer.concat([integer(value.length + 1, 2), Buffer.from(`${value}\0`)]);
}

function variable(name: string, dims: number[], type: number, { buffer }: ArrayBufferView): Buffer {
  const shape = [integer(dims.length, 1), ...dims.map((size) => integer(size, 4))];
  return Buffer.concat([
    text(name),
    ...shape,
    integer(type, 1),
    integer(buffer.byteLength, 4),
    Buffer.from(buffer),
  ]);
}

function variablesOf(
  name: string,
  dims: number[],
  values: Float32Array,
  type: WeightType,
): Buffer[] {
  if (dims.length === 0) return [variable(name, dims, 2, Int16Array.from(values))];
  if (type === 'float16') return [variable(name, dims, 4, toFloat16(values))];
  if (type === 'bfloat16') {
    return [
      variable(
        name,
        dims,
        5,
        Uint16Array.from(new Uint32Array(values.buffer), (bits) => (bits + 0x8000) >>> 16),
      ),
    ];
  }
  if (type === 'float32' || !name.endsWith('/weight')) return [variable(name, dims, 0, values)];
  const run = values.length / dims[0];
  const scales = Float32Array.from(
    { length: dims[0] },
    (_, row) => 127 / Math.max(...values.subarray(row * run, (row + 1) * run).map(Math.abs)),
  );
  const bytes = Int8Array.from(values, (value, at) =>
    Math.round(value * scales[Math.floor(at / run)]),
  );
  return [variable(name, dims, 1, bytes), variable(`${name}_scale`, [dims[0]], 0, scales)];
}

/** Writes a faster-whisper folder with seeded random weights, and returns its path. */
export function writeTinyModel(folder: string, options: TinyOptions = {}): string {
  const { type = 'float32', bands = 80, vocabulary = 'txt', spec = 'WhisperSpec' } = options;
  const tokens = tinyTokens();
  const tensors = randomTensors(bands, tokens.length);
  options.alter?.(tensors);
  const variables = [...tensors].flatMap(([name, { dims, values }]) =>
    variablesOf(name, dims, values, type),
  );
  const header = [integer(6, 4), text(spec), integer(3, 4), integer(variables.length, 4)];
  const aliases = [
    integer(1, 4),
    text('decoder/projection/weight'),
    text('decoder/embeddings/weight'),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'model.bin'), Buffer.concat([...header, ...variables, ...aliases]));
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ suppress_ids: [40, 41] }));
  writeFileSync(
    join(folder, `vocabulary.${vocabulary}`),
    vocabulary === 'json' ? JSON.stringify(tokens) : `${tokens.join('\n')}\n`,
  );
  return folder;
}

/** Rounds to the nearest; a value out of range becomes the largest that there is. */
function toFloat16(values: Float32Array): Uint16Array {
  const bits = new Uint32Array(values.buffer, values.byteOffset, values.length);
  const halves = new Uint16Array(values.length);
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    let half = 0x7bff;
    if (size < 2 ** -14) half = Math.round(size * 2 ** 24);
    else if (size < 65504) half = ((bits[i] & 0x7fffffff) - 0x38000000 + 0x1000) >> 13;
    halves[i] = ((bits[i] >>> 16) & 0x8000) | half;
  }
  return halves;
}
