import { type Command, Option } from 'commander';
import {
  LEXICON_FORMATS,
  lexiconFormatOfPath,
  parseLexiconFormat,
} from '../../../formats/lexicons/names.ts';
import type {
  ConflictChoice,
  ImportPreview,
  ImportResult,
  LexiconFormat,
} from '../../../service/api/lexicon.ts';
import { counted } from '../../drafts.ts';
import { print, tell, warn } from '../../terminal.ts';
import {
  addOutputOptions,
  changeProject,
  type OutputFlags,
  printResult,
  type ProjectFlags,
  showPhones,
  subcommand,
  withApi,
} from './shared.ts';

interface ImportFlags extends OutputFlags {
  format?: LexiconFormat;
  onConflict: ConflictChoice;
  dryRun?: boolean;
}

interface ExportFlags extends ProjectFlags {
  format?: LexiconFormat;
  out?: string;
  all?: boolean;
  used?: boolean;
}

const REFUSALS_SHOWN = 20;

function formatOption(help: string): Option {
  return new Option('--format <format>', `${LEXICON_FORMATS.join(', ')} (${help})`).argParser(
    parseLexiconFormat,
  );
}

function previewRows({ added, conflicts, refused }: ImportPreview, flags: OutputFlags): string[][] {
  const variants = (word: { pronunciations: string[][] }): string =>
    word.pronunciations.map((phones) => showPhones(phones, flags)).join(' | ');
  return [
    ...added.map((word) => ['new', word.text, variants(word)]),
    ...conflicts.map(({ incoming, existing }) => [
      'conflict',
      incoming.text,
      variants(incoming),
      variants(existing),
    ]),
    ...refused.map(({ line, text, reason }) => ['refused', text, `line ${line}: ${reason}`]),
  ];
}

function reportImport(
  path: string,
  { added, changed, unchanged, refused, warnings }: ImportResult,
): void {
  for (const warning of warnings) warn(warning);
  for (const { line, reason } of refused.slice(0, REFUSALS_SHOWN)) {
    warn(`${path}, line ${line}: ${reason}`);
  }
  if (refused.length > REFUSALS_SHOWN) warn('--dry-run lists the other refused lines');
  tell(
    `${path}: ${added} added, ${changed} changed, ${unchanged} unchanged, ${refused.length} refused`,
  );
}

async function importFile(path: string, flags: ImportFlags): Promise<void> {
  const { format, onConflict } = flags;
  if (flags.dryRun) {
    const preview = await withApi(flags, (api) => api.previewLexiconImport(path, format));
    for (const warning of preview.warnings) warn(warning);
    return printResult(preview, previewRows(preview, flags), flags);
  }
  await changeProject(flags, async (api) => {
    const result = await api.importLexicon(path, { format, onConflict });
    reportImport(path, result);
    await printResult(result, [], flags);
  });
}

function exportFile(file: string | undefined, flags: ExportFlags): Promise<void> {
  const path = file ?? flags.out;
  const format = flags.format ?? lexiconFormatOfPath(path ?? '') ?? 'cmudict';
  const wideScope = flags.used ? 'used' : 'all';
  const scope = flags.all || flags.used || !flags.project ? wideScope : 'project';
  return withApi(flags, async (api) => {
    if (path === undefined || path === '-') return print(await api.renderLexicon(format, scope));
    const count = await api.exportLexicon(path, format, scope);
    tell(`${path}: ${counted(count, 'word', 'words')} written`);
  });
}

export function registerExchange(lexicon: Command): void {
  addOutputOptions(
    subcommand(lexicon, 'import <file>', 'add the words of a dictionary or a word list'),
  )
    .addOption(formatOption('default: found from the file'))
    .addOption(
      new Option('--on-conflict <choice>', 'for known words that the file has otherwise')
        .choices(['merge', 'replace', 'keep'])
        .default('merge'),
    )
    .option('--dry-run', 'only print the new words, conflicts and refused lines')
    .action(importFile);
  subcommand(lexicon, 'export [file]', "write the project's own words as a dictionary")
    .addOption(formatOption("default: by the file's extension, or cmudict"))
    .option('--out <file>', 'the same as naming the file')
    .option('--all', 'the built-in words too, as without a project')
    .option('--used', "the words in the project's transcripts")
    .action(exportFile);
}
