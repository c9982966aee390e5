import type { Command } from 'commander';
import { registerExport } from './lm/export.ts';
import { registerFigures } from './lm/figures.ts';
import { registerSources } from './lm/sources.ts';

export function register(program: Command): void {
  const lm = program
    .command('lm')
    .description("teach the language model a project's own text, measure it and exchange it");
  registerSources(lm);
  registerFigures(lm);
  registerExport(lm);
}
