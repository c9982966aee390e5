import { COMMANDS, type Command } from './commands.ts';
import { keymap } from './keymap.svelte.ts';

export interface KeyHandlers {
  run(command: Command): void;
  /** The key of `holdToPlay` was let go. */
  release(): void;
}

/** A form field that holds unsent text has its own undo. */
export function isInEditedField(): boolean {
  const field = document.activeElement;
  const isField = field instanceof HTMLInputElement && field.type === 'text';
  return isField && !field.hasAttribute('data-untouched');
}

/** Listens for bound keys anywhere in the window but a dialog. Gives a disposer. */
export function listenForKeys(handlers: KeyHandlers): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  let heldCode: string | null = null;

  function press(event: KeyboardEvent): void {
    const command = keymap.commandOf(event);
    if (!command || document.querySelector('dialog[open]')) return;
    if ((command === 'undo' || command === 'redo') && isInEditedField()) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.repeat && !COMMANDS[command].repeats) return;
    if (command === 'holdToPlay') heldCode = event.code;
    handlers.run(command);
  }

  function release(): void {
    if (heldCode === null) return;
    heldCode = null;
    handlers.release();
  }

  window.addEventListener('keydown', press, options);
  window.addEventListener('keyup', (event) => event.code === heldCode && release(), options);
  window.addEventListener('blur', release, { signal: listening.signal });
  return () => listening.abort();
}
