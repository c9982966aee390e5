import { setTimeout } from 'node:timers/promises';
import type { LeadIn } from '../drafts/network-draft.ts';

/** An utterance's two ends of a `Relay`. They can be sent to a worker thread. */
export interface Baton {
  from?: SharedArrayBuffer;
  to: SharedArrayBuffer;
}

/** Each buffer holds its JSON's length, or one of these, and then the JSON. */
const AWAITED = 0;
const NONE = -1;
const HEADER_BYTES = 4;
const BUFFER_BYTES = 4096;
const POLL_MILLISECONDS = 3;

function stateOf(buffer: SharedArrayBuffer): Int32Array {
  return new Int32Array(buffer, 0, 1);
}

/**
 * Hands a lead-in from each of a channel's utterances to the next, across threads. A thread runs
 * the encoder on its window while the one before is still being decoded, so none stands idle.
 */
export class Relay {
  #last: SharedArrayBuffer | undefined;

  /** `leadIn` is for a start in the middle of a recording. */
  constructor(leadIn?: LeadIn) {
    if (!leadIn) return;
    this.#last = new SharedArrayBuffer(BUFFER_BYTES);
    passLeadIn({ to: this.#last }, leadIn);
  }

  /** To be called in order of time. `work` must start in that order too, or it waits for ever. */
  async run<Result>(work: (baton: Baton) => Promise<Result>): Promise<Result> {
    const baton = { from: this.#last, to: new SharedArrayBuffer(BUFFER_BYTES) };
    this.#last = baton.to;
    try {
      return await work(baton);
    } finally {
      passLeadIn(baton, undefined);
    }
  }
}

/** Waits for the utterance before. Undefined at the start, or if that one failed. */
export async function takeLeadIn({ from }: Baton): Promise<LeadIn | undefined> {
  if (!from) return undefined;
  while (Atomics.load(stateOf(from), 0) === AWAITED) await setTimeout(POLL_MILLISECONDS);
  const length = Atomics.load(stateOf(from), 0);
  return length === NONE
    ? undefined
    : JSON.parse(Buffer.from(from, HEADER_BYTES, length).toString());
}

/** Only the first call for a baton counts. */
export function passLeadIn({ to }: Baton, leadIn: LeadIn | undefined): void {
  if (Atomics.load(stateOf(to), 0) !== AWAITED) return;
  const json = Buffer.from(JSON.stringify(leadIn) ?? '');
  const fits = json.length > 0 && json.length <= BUFFER_BYTES - HEADER_BYTES;
  if (fits) new Uint8Array(to, HEADER_BYTES).set(json);
  Atomics.compareExchange(stateOf(to), 0, AWAITED, fits ? json.length : NONE);
}
