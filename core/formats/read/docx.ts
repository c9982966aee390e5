import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../errors.ts';
import { megabytes, MOST_FILE_BYTES } from '../limits.ts';
import { decodeText } from '../text.ts';
import { childrenNamed, isElement, parseXml, textIn, type XmlElement } from '../xml.ts';

const MAIN_PART = /^word\/document\d*\.xml$/;
/** Tracked deletions, formatting, and the second copy that Word keeps of a text box. */
const UNREAD = new Set(['del', 'moveFrom', 'pPr', 'rPr', 'Fallback', 'instrText']);
const CHARACTERS = new Map(Object.entries({ tab: '\t', br: '\n', cr: '\n', noBreakHyphen: '-' }));

/** The body's text as it reads with all tracked changes accepted, a paragraph to a line. */
export function docxText(bytes: Uint8Array, file: string): string {
  const xml = decodeText(mainPart(bytes, file), file);
  return textOf(parseXml(xml, file));
}

function mainPart(bytes: Uint8Array, file: string): Uint8Array {
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    if (!MAIN_PART.test(name)) return false;
    if (originalSize <= MOST_FILE_BYTES) return true;
    throw new InputError(
      file,
      `its text is larger than the limit of ${megabytes(MOST_FILE_BYTES)}`,
    );
  };
  let parts: Uint8Array[];
  try {
    parts = Object.values(unzipSync(bytes, { filter }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(file, 'this Word document is damaged or cut short');
  }
  if (parts.length === 0)
    throw new InputError(file, 'this is not a Word document; save it as DOCX');
  return parts[0];
}

function textOf(element: XmlElement): string {
  if (UNREAD.has(element.name)) return '';
  if (element.name === 't') return textIn(element);
  if (element.name === 'tr') return rowText(element);
  const inner =
    CHARACTERS.get(element.name) ?? element.children.filter(isElement).map(textOf).join('');
  return element.name === 'p' ? `${inner}\n` : inner;
}

/** Transcripts in tables have the time and the speaker in the cells before the text. */
function rowText(row: XmlElement): string {
  const cells = childrenNamed(row, 'tc').map((cell) => textOf(cell).trim());
  return `${cells.filter((cell) => cell !== '').join('\t')}\n`;
}
