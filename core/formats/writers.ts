import { EarmarkError } from '../errors.ts';
import type { Transcript } from '../transcript/types.ts';
import type { ExportFormat, ExportOptions } from './names.ts';
import { prepareExport } from './write/exported.ts';
import { writeJson } from './write/json.ts';
import { writeText } from './write/text.ts';

export { EXPORT_FORMATS, exportFileName, holdsPhones, parseExportFormat } from './names.ts';
export type { ExportFormat, ExportOptions } from './names.ts';

type Writer = (transcript: Transcript, options: ExportOptions) => string | Promise<Uint8Array>;

const WRITERS: Partial<Record<ExportFormat, Writer>> = { txt: writeText, json: writeJson };

/** The same transcript and options always give the same bytes. */
export async function writeTranscript(
  transcript: Transcript,
  format: ExportFormat,
  options: ExportOptions = {},
): Promise<Uint8Array> {
  const writer = WRITERS[format];
  if (!writer) throw new EarmarkError(`cannot write ${format}`);
  const written = await writer(prepareExport(transcript, options), options);
  return typeof written === 'string' ? new TextEncoder().encode(written) : written;
}
