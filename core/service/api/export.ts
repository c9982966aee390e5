import type { ExportFormat, ExportOptions } from '../../formats/names.ts';

/** `hideFillers` follows the project's setting unless it is given. */
export interface ExportApi {
  /** The bytes of a recording's transcript, corrections included. */
  renderExport(
    recordingId: number,
    format: ExportFormat,
    options?: ExportOptions,
  ): Promise<Uint8Array>;
  /** Writes those bytes to a file, replacing it atomically. */
  exportRecording(
    recordingId: number,
    path: string,
    format: ExportFormat,
    options?: ExportOptions,
  ): Promise<void>;
  /** How the export begins, as text; for DOCX, its wording. */
  previewExport(
    recordingId: number,
    format: ExportFormat,
    options?: ExportOptions,
  ): Promise<string>;
}
