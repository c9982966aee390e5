import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

type Field = [number: number, value: number | string | Buffer];

function varint(value: number): number[] {
  return value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];
}

/** A protocol buffer message, which is all that an ONNX file is. */
function message(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([number, value]) => {
      if (typeof value === 'number') return Buffer.from([...varint(number * 8), ...varint(value)]);
      const bytes = Buffer.from(value);
      return Buffer.concat([
        Buffer.from([...varint(number * 8 + 2), ...varint(bytes.length)]),
        bytes,
      ]);
    }),
  );
}

const repeated = (number: number, values: Field[1][]) =>
  values.map((value): Field => [number, value]);

function port(name: string, shape: (number | string)[], type = 1): Buffer {
  const dims = shape.map((size) => message([typeof size === 'number' ? 1 : 2, size]));
  return message(
    [1, name],
    [2, message([1, message([1, type], [2, message(...repeated(1, dims))])])],
  );
}

function node(type: string, inputs: string[], output: string, permutation?: number[]): Buffer {
  const attributes = permutation
    ? [message([1, 'perm'], ...repeated(8, permutation), [20, 7])]
    : [];
  return message(...repeated(1, inputs), [2, output], [4, type], ...repeated(5, attributes));
}

function constant(name: string, values: number[]): Buffer {
  const bytes = Buffer.from(BigInt64Array.from(values, BigInt).buffer);
  return message([1, values.length], [2, 7], [8, name], [9, bytes]);
}

export interface TinyNetwork {
  /** The first input holds the audio; the others are 64-bit integers. */
  inputs: Record<string, (number | string)[]>;
  output: string;
  classes: number;
  /** Input frames, or samples, for each output frame. */
  step: number;
  metadata?: Record<string, string>;
}

/**
 * A network whose scores for a frame are simply the first values of its input there,
 * so that a test can see what it was fed.
 */
export function tinyNetwork({ inputs, output, classes, step, metadata = {} }: TinyNetwork): Buffer {
  const [[audio, shape], ...others] = Object.entries(inputs);
  const isWaveform = shape.length === 2;
  const framing = isWaveform
    ? node('Reshape', [audio, 'framed'], 'frames')
    : node('Transpose', [audio], 'frames', typeof shape[1] === 'number' ? [0, 2, 1] : [0, 1, 2]);
  const nodes = [
    framing,
    node('Slice', ['frames', 'starts', 'ends', 'axes', 'steps'], 'scores'),
    node(output === 'logits' ? 'Identity' : 'LogSoftmax', ['scores'], output),
  ];
  const constants = [
    constant('framed', [1, -1, step]),
    constant('starts', [0, 0]),
    constant('ends', [1e9, classes]),
    constant('axes', [1, 2]),
    constant('steps', [isWaveform ? 1 : step, 1]),
  ];
  const graph = message(
    ...repeated(1, nodes),
    [2, 'tiny'],
    ...repeated(5, constants),
    ...repeated(11, [port(audio, shape), ...others.map(([name, dims]) => port(name, dims, 7))]),
    [12, port(output, [1, 'U', classes])],
  );
  const notes = Object.entries(metadata).map(([key, value]) => message([1, key], [2, value]));
  return message([1, 8], [7, graph], [8, message([2, 17])], ...repeated(14, notes));
}

export const tokenLines = (tokens: string[]) =>
  tokens.map((token, id) => `${token} ${id}\n`).join('');

export const NEMO: TinyNetwork = {
  inputs: { audio_signal: [1, 80, 'T'], length: [1] },
  output: 'logprobs',
  classes: 5,
  step: 8,
};
export const NEMO_TOKENS = ['<unk>', '▁The', 's', '.', '<blk>'];

export const WAV2VEC2: TinyNetwork = {
  inputs: { input_values: [1, 'N'], attention_mask: [1, 'N'] },
  output: 'logits',
  classes: 4,
  step: 320,
};
export const WAV2VEC2_VOCABULARY = JSON.stringify({ E: 2, '<pad>': 0, T: 3, '|': 1 });

export function writeFolder(folder: string, files: Record<string, string | Uint8Array>): string {
  mkdirSync(folder, { recursive: true });
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** A rising tone over an offset and some hiss, with something in every band. */
export function testSignal(length: number): Float32Array {
  return Float32Array.from({ length }, (_, n) => {
    const seconds = n / 16_000;
    const tone = Math.sin(2 * Math.PI * (200 * seconds + 3000 * seconds ** 2));
    return 0.05 + 0.3 * tone + 0.02 * (((n * n) % 251) / 125 - 1);
  });
}
