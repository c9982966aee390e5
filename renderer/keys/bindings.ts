import { forPlatform } from './chords.ts';
import { COMMAND_NAMES, COMMANDS, type Command } from './commands.ts';

export type Bindings = Record<Command, string[]>;

/** The keys of each command. Whatever in `chosen` is not a list of keys gives way to the default. */
export function resolveBindings(chosen: Record<string, unknown>, isMac: boolean): Bindings {
  const entries = COMMAND_NAMES.map((command) => {
    const keys = chosen[command];
    const isUsable = Array.isArray(keys) && keys.every((key) => typeof key === 'string');
    return [
      command,
      isUsable ? keys : COMMANDS[command].keys.map((key) => forPlatform(key, isMac)),
    ];
  });
  return Object.fromEntries(entries);
}

export function commandFor(bindings: Bindings, chord: string): Command | undefined {
  return COMMAND_NAMES.find((command) => bindings[command].includes(chord));
}

/** The changes that make `chord` a command's first key, and take it from any other command. */
export function rebind(bindings: Bindings, command: Command, chord: string): Partial<Bindings> {
  const others = (owner: Command): string[] => bindings[owner].filter((key) => key !== chord);
  const formerOwner = commandFor(bindings, chord);
  return {
    ...(formerOwner && { [formerOwner]: others(formerOwner) }),
    [command]: [chord, ...others(command)].slice(0, 2),
  };
}
