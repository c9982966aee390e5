import type { Command } from 'commander';
import { subcommand } from '../lexicon/shared.ts';

export interface Flags {
  project?: string;
  json?: boolean;
}

export function jsonCommand(parent: Command, usage: string, description: string): Command {
  return subcommand(parent, usage, description).option('--json', 'print JSON instead of lines');
}
