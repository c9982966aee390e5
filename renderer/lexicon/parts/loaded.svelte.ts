import { untrack } from 'svelte';
import { messageOf } from '../../../core/errors.ts';
import type { ServiceEvent } from '../../../core/service/api/events.ts';
import { onServiceEvent } from '../../connection/index.ts';

const SETTLE_MS = 200;
/** Segments change many times a second while a recording is transcribed. */
const SEGMENTS_SETTLE_MS = 2000;

/** A count that rises soon after any of these events. Make it while a component starts. */
function countEvents(types: readonly ServiceEvent['type'][]): { readonly count: number } {
  const counter = $state({ count: 0 });
  $effect(() => {
    const timers = new Map<number, ReturnType<typeof setTimeout>>();
    const stop = onServiceEvent(({ type }) => {
      const delay = type === 'segments' ? SEGMENTS_SETTLE_MS : SETTLE_MS;
      if (timers.has(delay) || (type !== 'project' && !types.includes(type))) return;
      const rise = (): void => {
        timers.delete(delay);
        counter.count++;
      };
      timers.set(delay, setTimeout(rise, delay));
    });
    return () => {
      stop();
      timers.forEach((timer) => clearTimeout(timer));
    };
  });
  return counter;
}

/**
 * An answer from the service that stays current: it is asked for again when the state that `ask`
 * reads changes, and after the given events. One request runs at a time.
 */
export class Loaded<Value> {
  value = $state.raw<Value>();
  error = $state<string | null>(null);
  loading = $state(true);
  #reloads = $state(0);
  #isStale = false;
  #running: Promise<void> | undefined;

  constructor(ask: () => Promise<Value>, events: readonly ServiceEvent['type'][] = []) {
    const changes = countEvents(events);
    $effect(() => {
      void [changes.count, this.#reloads];
      if (this.#running) this.#isStale = true;
      else this.#running = this.#receive(ask());
    });
  }

  reload(): void {
    this.#reloads++;
  }

  async #receive(answer: Promise<Value>): Promise<void> {
    untrack(() => (this.loading = true));
    try {
      this.value = await answer;
      this.error = null;
    } catch (error) {
      this.error = messageOf(error);
    }
    this.#running = undefined;
    this.loading = this.#isStale;
    if (this.#isStale) this.reload();
    this.#isStale = false;
  }
}
