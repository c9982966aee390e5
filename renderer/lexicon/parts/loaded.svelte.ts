import { untrack } from 'svelte';
import { messageOf } from '../../../core/errors.ts';
import type { ServiceEvent } from '../../../core/service/api/events.ts';
import { onServiceEvent } from '../../connection/index.ts';

const SETTLE_MS = 200;

/** A count that rises soon after any of these events. Make it while a component starts. */
export function countEvents(types: readonly ServiceEvent['type'][]): { readonly count: number } {
  const counter = $state({ count: 0 });
  $effect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = onServiceEvent(({ type }) => {
      if (type !== 'project' && !types.includes(type)) return;
      timer ??= setTimeout(() => {
        timer = undefined;
        counter.count++;
      }, SETTLE_MS);
    });
    return () => {
      stop();
      clearTimeout(timer);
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
