import { untrack } from 'svelte';
import type { MenuName } from '../../core/cli/server/protocol.ts';
import { attempt } from '../ui/toasts.svelte.ts';

export interface Command {
  /** Such as `file.export`. A later command with the same id stands in for an earlier one. */
  id: string;
  label: string;
  /** Absent for a command that no menu shows. */
  menu?: MenuName;
  /** Menus sort their commands by group, with a line between groups. */
  group?: number;
  /** Such as `Mod+Shift+E`; `Mod` is Command on macOS and Control elsewhere. */
  keys?: string;
  /** The menu shows `keys`, but whoever registered the command listens for them. */
  ownsKeys?: boolean;
  enabled?: () => boolean;
  checked?: () => boolean;
  run: () => unknown;
}

let registered = $state.raw<Command[][]>([]);

/** Gives a disposer, so it suits an effect: `$effect(() => registerCommands([...]))`. */
export function registerCommands(commands: Command[]): () => void {
  untrack(() => (registered = [...registered, commands]));
  // An effect's teardown reads state as it was, so the newest list is read after it.
  return () =>
    queueMicrotask(() => (registered = registered.filter((group) => group !== commands)));
}

export function listCommands(): Command[] {
  return [...new Map(registered.flat().map((command) => [command.id, command])).values()];
}

export function isEnabled(command: Command): boolean {
  return command.enabled?.() ?? true;
}

export async function runCommand(id: string): Promise<void> {
  const command = listCommands().find((candidate) => candidate.id === id);
  if (command && isEnabled(command)) await attempt(command.run);
}
