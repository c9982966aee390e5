import type { Command } from 'commander';
import { numberBetween, projectOption } from '../options.ts';

export function register(program: Command): void {
  program
    .command('serve')
    .description('offer the app to a browser on this computer, and print its address')
    .option(
      '--port <n>',
      'the port; 0 takes any free one',
      numberBetween(0, 65_535, { whole: true }),
    )
    .addOption(projectOption())
    .action(async (flags: { port?: number; project?: string }) => {
      await (await import('../server/serve.ts')).serve(flags);
    });
}
