import { onDestroy } from 'svelte';
import { registerTyping } from '../../editor/pending-typing.ts';

/** Also commits a field that never loses the focus: on quitting, or on a shortcut to another screen. */
export function commitWhenLeft(commit: () => unknown): void {
  const unregister = registerTyping(async () => void (await commit()));
  onDestroy(() => {
    unregister();
    commit();
  });
}
