import { floatField, integerField, type Message, messageField, textField } from './protobuf.ts';

/** ONNX's numbers for the element types. */
const ELEMENT = { float32: 1, uint8: 2, int8: 3, int64: 7 } as const;
export type ElementType = keyof typeof ELEMENT;

export type TensorData = Float32Array | Uint8Array | Int8Array | BigInt64Array;
/** A size that may vary is a name. */
export type Shape = readonly (number | string)[];
/** A bare number is an integer. */
export type Attributes = Record<string, number | readonly number[] | string | { float: number }>;

/** Keeps large tensors in a file beside the graph, which itself cannot exceed 2 GB. */
export interface ExternalData {
  /** The file's name, without a folder. */
  readonly location: string;
  /** Returns the offset at which the bytes were put. */
  append(bytes: Uint8Array): number;
}

const IR_VERSION = 8;
const OPSETS = { '': 17, 'com.microsoft': 1 };
/** Shape inference reads small tensors, and only from the graph itself. */
const SMALLEST_EXTERNAL = 1024;

function elementOf(data: TensorData): number {
  if (data instanceof Float32Array) return ELEMENT.float32;
  if (data instanceof Int8Array) return ELEMENT.int8;
  return data instanceof Uint8Array ? ELEMENT.uint8 : ELEMENT.int64;
}

function attribute(name: string, value: Attributes[string]): Message {
  const typed = (type: number, ...fields: Message[]): Message =>
    messageField(5, textField(1, name), ...fields, integerField(20, type));
  if (typeof value === 'number') return typed(2, integerField(3, value));
  if (typeof value === 'string') return typed(3, textField(4, value));
  if ('float' in value) return typed(1, floatField(2, value.float));
  return typed(7, ...value.map((item) => integerField(8, item)));
}

function valueInfo(name: string, type: ElementType, shape: Shape): Message {
  const sizes = shape.map((size) =>
    messageField(1, typeof size === 'number' ? integerField(1, size) : textField(2, size)),
  );
  const tensor = messageField(1, integerField(1, ELEMENT[type]), messageField(2, ...sizes));
  return [...textField(1, name), ...messageField(2, tensor)];
}

/** Writes an ONNX model of opset 17. Values are known by the names that its methods return. */
export class Graph {
  readonly #fields: Message[] = [];
  readonly #external: ExternalData | undefined;
  #named = 0;

  constructor(external?: ExternalData) {
    this.#external = external;
  }

  input(name: string, shape: Shape, type: ElementType = 'float32'): string {
    this.#fields.push(messageField(11, valueInfo(name, type, shape)));
    return name;
  }

  output(name: string, value: string, shape: Shape, type: ElementType = 'float32'): void {
    this.#node('Identity', [value], [name], {});
    this.#fields.push(messageField(12, valueInfo(name, type, shape)));
  }

  constant(data: TensorData, dims: readonly number[] = [data.length]): string {
    const name = this.#newName('constant');
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    const sizes = dims.map((size) => integerField(1, size));
    const type = integerField(2, elementOf(data));
    this.#fields.push(messageField(5, ...sizes, type, textField(8, name), this.#stored(bytes)));
    return name;
  }

  /** A list of 64-bit integers, as shapes and axes are given. */
  integers(...values: number[]): string {
    return this.constant(BigInt64Array.from(values, BigInt));
  }

  scalar(value: number): string {
    return this.constant(Float32Array.of(value), []);
  }

  /** `type` may have a domain: "com.microsoft.Gelu". An empty name leaves an input out. */
  op(type: string, inputs: readonly string[], attributes: Attributes = {}): string {
    return this.ops(1, type, inputs, attributes)[0];
  }

  /** An operator with `count` outputs. */
  ops(
    count: number,
    type: string,
    inputs: readonly string[],
    attributes: Attributes = {},
  ): string[] {
    const outputs = Array.from({ length: count }, () => this.#newName(type));
    this.#node(type, inputs, outputs, attributes);
    return outputs;
  }

  /** The bytes of the `.onnx` file. */
  serialize(): Uint8Array {
    const opsets = Object.entries(OPSETS).flatMap(([domain, version]) =>
      messageField(8, textField(1, domain), integerField(2, version)),
    );
    const graph = messageField(7, textField(2, 'main'), this.#fields.flat());
    return Buffer.concat([...integerField(1, IR_VERSION), ...graph, ...opsets]);
  }

  #newName(kind: string): string {
    return `${kind}_${this.#named++}`;
  }

  #stored(bytes: Uint8Array): Message {
    if (!this.#external || bytes.length < SMALLEST_EXTERNAL) return messageField(9, [bytes]);
    const { location } = this.#external;
    const place = { location, offset: this.#external.append(bytes), length: bytes.length };
    const entries = Object.entries(place).flatMap(([key, value]) =>
      messageField(13, textField(1, key), textField(2, String(value))),
    );
    return [...entries, ...integerField(14, 1)];
  }

  #node(type: string, inputs: readonly string[], outputs: string[], attributes: Attributes): void {
    const dot = type.lastIndexOf('.');
    this.#fields.push(
      messageField(
        1,
        ...inputs.map((name) => textField(1, name)),
        ...outputs.map((name) => textField(2, name)),
        textField(3, outputs[0]),
        textField(4, type.slice(dot + 1)),
        ...Object.entries(attributes).map(([name, value]) => attribute(name, value)),
        textField(7, type.slice(0, Math.max(0, dot))),
      ),
    );
  }
}
