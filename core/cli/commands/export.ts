import { existsSync } from 'node:fs';
import { join, parse, resolve } from 'node:path';
import type { Command } from 'commander';
import { InputError } from '../../errors.ts';
import type { ServiceApi } from '../../service/api/index.ts';
import type { Recording } from '../../service/api/recordings.ts';
import { formatOption, outOption } from '../options.ts';
import { checkDestination, distinctFileNames, type OutputFlags } from '../output.ts';
import { withService } from '../project.ts';
import { print, reportFailure } from '../terminal.ts';

interface ExportFlags extends OutputFlags {
  project: string;
}

export function register(program: Command): void {
  program
    .command('export')
    .description("write a project's transcripts, with their corrections")
    .argument('[recording...]', 'names or paths of recordings (default: all)')
    .requiredOption('--project <file>', 'the project file')
    .addOption(formatOption())
    .addOption(outOption())
    .option('--hide-fillers', "leave filled pauses out (default: the project's setting)")
    .option('--no-hide-fillers', 'keep filled pauses')
    .option('--times', 'start each paragraph of txt and docx with its time')
    .action(async (names: string[], flags: ExportFlags) => {
      if (!existsSync(flags.project)) throw new InputError(flags.project, 'no such project');
      await withService(flags, ({ api }) => exportRecordings(api, names, flags));
    });
}

async function exportRecordings(
  api: ServiceApi,
  names: string[],
  flags: ExportFlags,
): Promise<void> {
  const { project, format, out, hideFillers, times } = flags;
  const all = await api.listRecordings();
  if (all.length === 0) throw new InputError(project, 'it has no recordings');
  const chosen =
    names.length > 0 ? names.flatMap((name) => recordingsNamed(name, all, project)) : all;
  if (chosen.length > 1 && out === undefined) {
    throw new InputError(project, `that is ${chosen.length} recordings; name one, or give --out`);
  }
  const paths = chosen.map((recording) => recording.path);
  checkDestination(paths, flags);
  const fileNames = distinctFileNames(paths, format);
  for (const { id, path } of chosen) {
    const options = { hideFillers, times };
    const written =
      out === undefined
        ? api.renderExport(id, format, options).then(print)
        : api.exportRecording(id, join(out, fileNames.get(path) ?? ''), format, options);
    await written.catch(reportFailure);
  }
}

function recordingsNamed(name: string, all: Recording[], project: string): Recording[] {
  const fold = (text: string): string => text.normalize('NFC').toLowerCase();
  const byPath = all.filter(({ path }) => path === resolve(name));
  const byName = all.filter((one) =>
    [one.name, parse(one.name).name].map(fold).includes(fold(name)),
  );
  if (byPath.length + byName.length > 0) return byPath.length > 0 ? byPath : byName;
  const known = all
    .slice(0, 10)
    .map((one) => one.name)
    .join(', ');
  throw new InputError(
    project,
    `it has no recording "${name}"; it has ${known}${all.length > 10 ? '…' : ''}`,
  );
}
