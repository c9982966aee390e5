import type { InferenceSession, Tensor } from 'onnxruntime-node';
import { InputError, messageOf } from '../errors.ts';
import { nativeFailure } from '../native-failure.ts';

export interface Values<Data = Float32Array | BigInt64Array | Int8Array> {
  data: Data;
  dims: readonly number[];
}

export type Feeds = Record<string, Values>;

/** One ONNX graph, ready to run. Its failures name the file. */
export interface Session {
  readonly file: string;
  /** Each input's shape; a size that may vary is a name. */
  readonly inputs: ReadonlyMap<string, readonly (number | string)[]>;
  readonly outputs: readonly string[];
  /** Feeds that the graph does not ask for are left out. */
  run(feeds: Feeds, outputs?: readonly string[]): Promise<Record<string, Values<Float32Array>>>;
  close(): Promise<void>;
}

export function integers(...values: number[]): Values {
  return { data: BigInt64Array.from(values, BigInt), dims: [values.length] };
}

function typeOf(data: Values['data']): Tensor.Type {
  if (data instanceof Int8Array) return 'int8';
  return data instanceof BigInt64Array ? 'int64' : 'float32';
}

function causeOf(error: unknown): string {
  return messageOf(error)
    .replace(/^Load model from .* failed:\s*/, '')
    .replace(/\s+/g, ' ')
    .slice(0, 300);
}

/** With `graph`, `file` is what that was made from, and is only named in failures. */
export async function openSession(file: string, threads = 1, graph?: Uint8Array): Promise<Session> {
  // The runtime reports its use to Microsoft unless told not to. Worker threads inherit this.
  process.env.ORT_DISABLE_TELEMETRY = '1';
  const { default: runtime } = await import('onnxruntime-node').catch((error) => {
    throw nativeFailure('ONNX Runtime', error);
  });
  let session: InferenceSession;
  try {
    session = await runtime.InferenceSession.create((graph ?? file) as string, {
      intraOpNumThreads: threads,
      interOpNumThreads: 1,
      logSeverityLevel: 4,
      // With these, every session of every thread would keep its largest run's memory for good.
      enableMemPattern: false,
      enableCpuMemArena: false,
      // Idle threads that spin would take the processor from the search.
      extra: { session: { intra_op: { allow_spinning: '0' }, set_denormal_as_zero: '1' } },
    });
  } catch (error) {
    throw new InputError(file, `the network does not load (${causeOf(error)})`);
  }
  const inputs = new Map(
    session.inputMetadata.map((input) => [input.name, input.isTensor ? input.shape : []]),
  );
  return {
    file,
    inputs,
    outputs: session.outputNames,
    async run(feeds, outputs = session.outputNames) {
      const tensors: Record<string, Tensor> = {};
      for (const [name, { data, dims }] of Object.entries(feeds)) {
        if (inputs.has(name)) tensors[name] = new runtime.Tensor(typeOf(data), data, dims);
      }
      try {
        const results = await session.run(tensors, outputs, { logSeverityLevel: 4 });
        return results as unknown as Record<string, Values<Float32Array>>;
      } catch (error) {
        throw new InputError(file, `the network does not run (${causeOf(error)})`);
      }
    },
    close: () => session.release(),
  };
}
