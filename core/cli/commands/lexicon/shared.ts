import { type Command, Option } from 'commander';
import { parsePhones, toIpaText } from '../../../lexicon/ipa.ts';
import type { Pronunciation } from '../../../lexicon/types.ts';
import type { Occurrence } from '../../../service/api/editing.ts';
import type { ServiceApi } from '../../../service/api/index.ts';
import type { WordEdit, WordEntry } from '../../../service/api/lexicon.ts';
import { placeName } from '../../../service/inbox/place-name.ts';
import { WORD_CLASSES, type WordClass } from '../../../transcript/types.ts';
import { projectOption } from '../../options.ts';
import { withService } from '../../project.ts';
import { print, warn } from '../../terminal.ts';

export interface ProjectFlags {
  project?: string;
}

export interface OutputFlags extends ProjectFlags {
  ipa?: boolean;
  json?: boolean;
}

export interface LabelFlags {
  phones?: Pronunciation[];
  class?: WordClass;
  language?: string;
  gloss?: string;
  note?: string;
}

export function subcommand(parent: Command, usage: string, description: string): Command {
  return parent.command(usage).description(description).addOption(projectOption());
}

export function addOutputOptions(command: Command): Command {
  return command
    .option('--ipa', 'show phones in IPA instead of ARPAbet')
    .option('--json', 'print JSON instead of lines');
}

export function phonesOption(help: string): Option {
  return new Option('--phones <phones>', `${help}, in ARPAbet or IPA; can be repeated`).argParser(
    (text, earlier: Pronunciation[] = []) => [...earlier, parsePhones(text)],
  );
}

export function addLabelOptions(command: Command): Command {
  return command
    .addOption(phonesOption('a pronunciation'))
    .addOption(new Option('--class <name>', 'the kind of word').choices(WORD_CLASSES))
    .option('--language <name>', 'the language that the word comes from')
    .option('--gloss <text>', 'what the word means')
    .option('--note <text>', 'anything else worth keeping');
}

export function editFromFlags(text: string, flags: LabelFlags): WordEdit {
  const { phones, language, gloss, note } = flags;
  return { text, pronunciations: phones, wordClass: flags.class, language, gloss, note };
}

export function withApi<T>(flags: ProjectFlags, use: (api: ServiceApi) => Promise<T>): Promise<T> {
  return withService({ project: flags.project }, ({ api }) => use(api));
}

/** The same for a command whose whole point is a lasting change. */
export async function changeProject(
  flags: ProjectFlags,
  use: (api: ServiceApi) => Promise<void>,
): Promise<void> {
  await withApi(flags, use);
  if (!flags.project) warn('nothing was stored; give --project FILE to keep this');
}

export function showPhones(phones: Pronunciation, flags: OutputFlags): string {
  return flags.ipa ? toIpaText(phones) : phones.join(' ');
}

export function entryFields(entry: WordEntry, flags: OutputFlags): string[] {
  return [
    entry.display,
    entry.pronunciations.map((phones) => showPhones(phones, flags)).join(' | '),
    entry.disabled ? 'disabled' : entry.origin,
    entry.wordClass,
    String(entry.count),
  ];
}

export function occurrenceFields(occurrence: Occurrence): string[] {
  const { recordingName, before, text, after } = occurrence;
  return [placeName(occurrence), recordingName, `${before} [${text}] ${after}`.trim()];
}

/** Prints `value` as JSON, or else its rows with tabs between the fields. */
export function printResult(value: unknown, rows: string[][], flags: OutputFlags): Promise<void> {
  if (flags.json) return print(`${JSON.stringify(value, null, 2)}\n`);
  const lineOf = (fields: string[]): string =>
    fields.map((field) => field.replace(/\p{Cc}+/gu, ' ')).join('\t');
  return print(rows.map((fields) => `${lineOf(fields)}\n`).join(''));
}
