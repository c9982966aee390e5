import { InputError } from '../../errors.ts';
import { decodeText, readBytes, startsWith, tidyText, type ReadOptions } from '../text.ts';
import { isTimedTable, parseTableDraft } from './csv.ts';
import { parseJsonDraft } from './json.ts';
import { ctmSource, stmSource } from './nist.ts';
import { parsePlainText } from './plain-text.ts';
import { withoutTiers, type Source } from './source.ts';
import { CUE_TIMING, parseSubtitles } from './subtitles.ts';
import { parseTextGrid } from './textgrid.ts';
import { tieredSource } from './tiers.ts';

export interface OpenOptions extends ReadOptions {
  /** The recording's name, which picks its part of a CTM or STM file that covers several. */
  audio?: string;
}

const BY_EXTENSION = ['textgrid', 'eaf', 'srt', 'vtt', 'json', 'ctm', 'stm', 'csv'] as const;
type DraftFormat = (typeof BY_EXTENSION)[number] | 'txt';

const ZIP_MARK = [0x50, 0x4b, 3, 4];
const REFUSED: [RegExp, string][] = [
  [/^ooBinaryFile/, 'this is a binary Praat file; in Praat, choose "Save as text file"'],
  [/^ÐÏ.à¡±/, 'this is an old or password-protected Word file; save it as plain DOCX'],
  [/^\{\\rtf/, 'this is an RTF file; save it as DOCX or plain text'],
  [/^%PDF-/, 'this is a PDF; save its text as DOCX or plain text'],
];
const NUMBER = String.raw`\d+(?:\.\d+)?`;
const CTM_LINE = new RegExp(String.raw`^\S+\s+[AB\d]\s+\d+\.\d+\s+${NUMBER}\s+\S`);
const STM_LINE = new RegExp(String.raw`^\S+\s+[AB\d]\s+\S+\s+${NUMBER}\s+\d+\.\d+(\s|$)`);

export async function openSource(path: string, options: OpenOptions): Promise<Source> {
  const bytes = readBytes(path);
  if (startsWith(bytes, ZIP_MARK)) {
    const { docxText } = await import('./docx.ts');
    return withoutTiers(parsePlainText(docxText(bytes, path)));
  }
  const opening = bytes.toString('latin1', 0, 40);
  const refusal = REFUSED.find(([pattern]) => pattern.test(opening));
  if (refusal) throw new InputError(path, refusal[1]);
  // whisper.cpp cuts its tokens in the middle of characters, so its files are not quite UTF-8.
  const isWhisperCpp = opening.includes('"systeminfo"');
  const text = isWhisperCpp ? tidyText(bytes.toString('utf8')) : decodeText(bytes, path, options);
  return parseSource(text, path, options.audio);
}

export async function parseSource(text: string, file: string, audio?: string): Promise<Source> {
  const format = formatOf(text, file);
  if (text.trim() === '' && format !== 'ctm') throw new InputError(file, 'the file is empty');
  switch (format) {
    case 'textgrid':
      return tieredSource(parseTextGrid(text, file));
    case 'eaf':
      return tieredSource((await import('./eaf.ts')).parseEaf(text, file));
    case 'srt':
    case 'vtt':
      return withoutTiers(parseSubtitles(text, file, format));
    case 'json':
      return withoutTiers(parseJsonDraft(text, file));
    case 'ctm':
      return ctmSource(text, file, audio);
    case 'stm':
      return stmSource(text, file, audio);
    case 'csv':
      return withoutTiers(parseTableDraft(text, file));
    case 'txt':
      return withoutTiers(parsePlainText(text));
  }
}

/** Content that leaves no doubt outweighs the extension. */
function formatOf(text: string, file: string): DraftFormat {
  const opening = text.slice(0, 4000).trim();
  const lines = opening.split('\n').map((line) => line.trim());
  const content = lines.filter((line) => line !== '' && !line.startsWith(';;')).slice(0, 3);
  if (/^(File type\s*=\s*)?"ooTextFile/i.test(opening)) return 'textgrid';
  if (/^<(\?xml|ANNOTATION_DOCUMENT)/.test(opening)) return 'eaf';
  if (/^WEBVTT(\s|$)/i.test(opening)) return 'vtt';
  if (/^(\[\s*)?\{\s*"/.test(opening)) return 'json';

  const extension = /\.(\w+)(\.gz)?$/.exec(file.toLowerCase())?.[1];
  if (extension === 'docx') throw new InputError(file, 'this is not a Word document');
  const named = BY_EXTENSION.find((format) => format === extension);
  if (named) return named;
  if (content.some((line) => CUE_TIMING.test(line))) return 'srt';
  if (content.length > 0 && content.every((line) => CTM_LINE.test(line))) return 'ctm';
  if (content.length > 0 && content.every((line) => STM_LINE.test(line))) return 'stm';
  return isTimedTable(content.join('\n')) ? 'csv' : 'txt';
}
