import { InvalidArgumentError, Option, type Command } from 'commander';
import { EXPORT_FORMATS, parseExportFormat, type ExportFormat } from '../formats/names.ts';
import { languageCodeOf } from '../languages/codes.ts';
import {
  FILLER_MODELS,
  REJECTION_METHODS,
  REPEAT_SOURCES,
  UNKNOWN_MODELS,
  type MethodChoices,
} from '../search/choices.ts';
import { speakersOption, type SpeakerFlags } from './speaker-options.ts';

const MOST_THREADS = 256;

export function projectOption(): Option {
  return new Option('--project <file>', 'the project file; created if it does not exist');
}

export function outOption(): Option {
  return new Option('--out <dir>', 'write into this folder instead of standard output');
}

export function formatOption(fallback: ExportFormat = 'txt'): Option {
  return new Option('--format <format>', EXPORT_FORMATS.join(', '))
    .default(fallback)
    .argParser(parseExportFormat);
}

/** A parser for an option's value, such as `numberBetween(1, 10, { whole: true })`. */
export function numberBetween(
  least: number,
  most: number,
  { whole = false }: { whole?: boolean } = {},
): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (!whole || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(
      `Give a ${whole ? 'whole ' : ''}number from ${least} to ${most}.`,
    );
  };
}

function parseLanguage(text: string): string | null {
  if (text === 'auto') return null;
  const code = languageCodeOf(text);
  if (code === undefined) throw new InvalidArgumentError('Give a code such as en or de, or auto.');
  return code;
}

export function threadsOption(): Option {
  return new Option(
    '--threads <n>',
    'how many threads decode (default: one a core, up to 3)',
  ).argParser(numberBetween(1, MOST_THREADS, { whole: true }));
}

/** What `addRecognitionOptions` parses. An absent one means the project's setting or the default. */
export interface RecognitionFlags extends Partial<MethodChoices>, SpeakerFlags {
  project?: string;
  model?: string;
  /** Null leaves it to the model. */
  language?: string | null;
  vocabulary?: string;
  threads?: number;
  flagBelow?: number;
}

/** The options that `transcribe` and `eval` share. */
export function addRecognitionOptions(command: Command): Command {
  const choice = (flags: string, help: string, names: readonly string[]): Option =>
    new Option(flags, help).choices(names);
  return command
    .addOption(projectOption())
    .option('--model <dir>', 'a model folder, "embedded", or a name from "earmark model list"')
    .option('--language <code>', 'the language spoken, such as de (default: auto)', parseLanguage)
    .addOption(speakersOption())
    .option('--vocabulary <file>', 'know only these words, one per line')
    .addOption(choice('--unknown-model <name>', 'how unknown words are found', UNKNOWN_MODELS))
    .addOption(choice('--filler-model <name>', 'how filled pauses are found', FILLER_MODELS))
    .addOption(choice('--rejection <name>', 'what confidence is made from', REJECTION_METHODS))
    .addOption(choice('--repeats <which>', 'the stammered repeats to keep', REPEAT_SOURCES))
    .option('--flag-below <level>', 'flag words less sure than this, 0 to 1', numberBetween(0, 1))
    .addOption(threadsOption());
}
