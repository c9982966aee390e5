import { setImmediate } from 'node:timers/promises';

const ITEMS_AT_ONCE = 100;

/** Lets other calls through now and then, so that edits are saved while a long list is worked on. */
export async function* withPauses<T>(items: Iterable<T>): AsyncIterable<T> {
  let count = 0;
  for (const item of items) {
    yield item;
    if (++count % ITEMS_AT_ONCE === 0) await setImmediate();
  }
}
