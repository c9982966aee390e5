import { preferences } from '../editor/preferences.svelte.ts';
import { commandFor, rebind, resolveBindings, type Bindings } from './bindings.ts';
import { chordLabel, chordOf } from './chords.ts';
import { COMMANDS, type Command } from './commands.ts';

export const isMac = navigator.platform.startsWith('Mac');

class Keymap {
  readonly bindings: Bindings = $derived(resolveBindings(preferences.keys, isMac));

  /** A command's first key as people read it; empty where it has none. */
  label(command: Command): string {
    return chordLabel(this.bindings[command][0] ?? '', isMac);
  }

  /** A tooltip that names a command's key. */
  hint(command: Command, text: string = COMMANDS[command].label): string {
    return this.label(command) ? `${text} (${this.label(command)})` : text;
  }

  commandOf(event: KeyboardEvent): Command | undefined {
    if (event.isComposing || event.getModifierState('AltGraph')) return undefined;
    const chord = chordOf(event);
    return chord === null ? undefined : commandFor(this.bindings, chord);
  }

  bind(command: Command, chord: string): void {
    Object.assign(preferences.keys, rebind(this.bindings, command, chord));
  }

  unbind(command: Command): void {
    preferences.keys[command] = [];
  }

  reset(): void {
    preferences.keys = {};
  }
}

export const keymap = new Keymap();
