import { strToU8, zipSync } from 'fflate';
import type { Transcript } from '../../transcript/types.ts';
import { element, escapeMarkup, XML_DECLARATION } from '../markup.ts';
import type { ExportOptions } from '../names.ts';
import { paragraphsOf, warningLines, type Paragraph } from './text.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const WORD = { 'xmlns:w': `${SCHEMAS}/wordprocessingml/2006/main` };
const WORD_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml';

const CONTENT_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/word/document.xml" ContentType="${WORD_TYPE}.document.main+xml"/>
<Override PartName="/word/styles.xml" ContentType="${WORD_TYPE}.styles+xml"/>
</Types>`;

/** Named styles, so that the look of all speakers or times can be changed in one place. */
const STYLES = `<w:docDefaults>
<w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/></w:rPr></w:rPrDefault>
<w:pPrDefault><w:pPr><w:spacing w:after="160" w:line="300" w:lineRule="auto"/></w:pPr></w:pPrDefault>
</w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/></w:style>
<w:style w:type="character" w:default="1" w:styleId="DefaultParagraphFont"><w:name w:val="Default Paragraph Font"/></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Speaker"><w:name w:val="Speaker"/><w:rPr><w:b/></w:rPr></w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="Time"><w:name w:val="Time"/><w:rPr><w:color w:val="666666"/></w:rPr></w:style>`;

/** Written directly, as DOCX libraries stamp each file with the time of day. */
export function writeDocx(transcript: Transcript, options: ExportOptions): Uint8Array {
  const warnings = warningLines(transcript).map((text) => ({ time: null, label: null, text }));
  const paragraphs = [...paragraphsOf(transcript, options), ...warnings].map(paragraphElement);
  const body = element('w:body', {}, paragraphs.join('\n') || element('w:p'));
  const parts = {
    '[Content_Types].xml': CONTENT_TYPES,
    '_rels/.rels': relationship('officeDocument', 'word/document.xml'),
    'word/document.xml': element('w:document', WORD, body),
    'word/_rels/document.xml.rels': relationship('styles', 'styles.xml'),
    'word/styles.xml': element('w:styles', WORD, STYLES),
  };
  const files = Object.entries(parts).map(([name, xml]) => [
    name,
    strToU8(`${XML_DECLARATION}\n${xml}`),
  ]);
  // Zip files hold local time, so this is the same in every time zone.
  return zipSync(Object.fromEntries(files), { mtime: new Date(2000, 0, 1) });
}

function relationship(type: string, target: string): string {
  const link = element('Relationship', {
    Id: 'rId1',
    Type: `${SCHEMAS}/officeDocument/2006/relationships/${type}`,
    Target: target,
  });
  return element('Relationships', { xmlns: `${SCHEMAS}/package/2006/relationships` }, link);
}

function paragraphElement({ time, label, text }: Paragraph): string {
  const runs = [time && run(`${time} `, 'Time'), label && run(`${label} `, 'Speaker'), run(text)];
  return element('w:p', {}, runs.join(''));
}

function run(text: string, style?: string): string {
  const look = style ? element('w:rPr', {}, element('w:rStyle', { 'w:val': style })) : '';
  return element('w:r', {}, look + element('w:t', { 'xml:space': 'preserve' }, escapeMarkup(text)));
}
