import { EarmarkError, InputError, messageOf } from '../../errors.ts';

export interface JobRequest {
  id: number;
  job: string;
  input: unknown;
  /** Shared memory, so that a job that never yields still sees it turn 1. */
  cancelled: Int32Array;
}

export type JobReply =
  | { id: number; type: 'progress'; progress: number | null; message?: string }
  | { id: number; type: 'result'; result: unknown }
  | { id: number; type: 'error'; error: PackedError };

/** Structured cloning drops an error's class, which tells a person's mistake from a bug. */
export interface PackedError {
  name: string;
  message: string;
  stack?: string;
  input?: { file: string; reason: string; line?: number };
}

export class CancelledError extends EarmarkError {
  override name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new CancelledError();
}

export function packError(error: unknown): PackedError {
  if (!(error instanceof Error)) return { name: 'Error', message: messageOf(error) };
  const { message, stack } = error;
  if (error instanceof InputError) {
    const { file, reason, line } = error;
    return { name: 'InputError', message, input: { file, reason, line } };
  }
  if (error instanceof CancelledError) return { name: 'CancelledError', message };
  return { name: error instanceof EarmarkError ? 'EarmarkError' : error.name, message, stack };
}

export function unpackError({ name, message, stack, input }: PackedError): Error {
  if (input) return new InputError(input.file, input.reason, input.line);
  if (name === 'CancelledError') return new CancelledError();
  if (name === 'EarmarkError') return new EarmarkError(message);
  return Object.assign(new Error(message), { name, stack });
}
