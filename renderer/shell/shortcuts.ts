import { listCommands, runCommand } from './commands.svelte.ts';

const isMac = navigator.userAgent.includes('Mac');

/** What these commands mean while a plain text field has the focus. */
const FIELD_ACTIONS: Record<string, string> = { 'edit.undo': 'undo', 'edit.redo': 'redo' };

function isInField(): boolean {
  const text = 'input:not([type=checkbox], [type=radio], [type=range]), textarea';
  return document.activeElement?.matches(text) ?? false;
}

function isDialogOpen(): boolean {
  return document.querySelector('dialog:modal') !== null;
}

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split('+');
  const key = parts.at(-1) ?? '';
  return (
    (event.key.toLowerCase() === key.toLowerCase() || event.code === `Digit${key}`) &&
    (isMac ? event.metaKey : event.ctrlKey) === parts.includes('Mod') &&
    event.shiftKey === parts.includes('Shift') &&
    event.altKey === parts.includes('Alt')
  );
}

export function describeKeys(keys: string): string {
  return keys.replace('Mod', isMac ? 'Cmd' : 'Ctrl');
}

export function runShortcut(event: KeyboardEvent): void {
  if (event.defaultPrevented || !event.key || isDialogOpen()) return;
  const command = listCommands().find(
    ({ keys, ownsKeys }) => keys && !ownsKeys && matches(keys, event),
  );
  if (!command || (command.id in FIELD_ACTIONS && isInField())) return;
  event.preventDefault();
  void runCommand(command.id);
}

export function runMenuCommand(id: string): void {
  if (id in FIELD_ACTIONS && isInField()) document.execCommand(FIELD_ACTIONS[id]);
  else if (!isDialogOpen()) void runCommand(id);
}
