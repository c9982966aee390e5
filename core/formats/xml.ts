import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, messageOf } from '../errors.ts';
import { MOST_NESTING } from './limits.ts';
import { decodeEntities } from './markup.ts';
import { lineAt } from './text.ts';

/** Names are without their namespace prefix. */
export interface XmlElement {
  name: string;
  attributes: Record<string, string | undefined>;
  children: (XmlElement | string)[];
  /** Where the element starts in the text. */
  offset: number;
}

type ParsedNode = Record<string | symbol, unknown>;

const ATTRIBUTES = ':@';
const TEXT = '#text';
const CDATA = '#cdata';
const POSITION = XMLParser.getMetaDataSymbol() as unknown as symbol;

/** Gives the root element. Entities that the file defines for itself are refused. */
export function parseXml(text: string, file: string): XmlElement {
  const entity = text.indexOf('<!ENTITY');
  if (entity >= 0) {
    throw new InputError(file, 'XML that defines entities is not read', lineAt(text, entity));
  }
  // Editors leave blank lines above the declaration, which XML forbids.
  const xml = text.replace(/^\s*<\?xml[^>]*>/, (start) => start.replace(/./g, ' '));
  const verdict = XMLValidator.validate(xml);
  if (verdict !== true) {
    const isCutShort = verdict.err.msg.startsWith("Invalid '[");
    const reason = isCutShort ? 'the XML is cut short' : `broken XML: ${verdict.err.msg}`;
    const line = isCutShort ? lineAt(xml, xml.trimEnd().length) : verdict.err.line;
    throw new InputError(file, reason.replace(/\s+/g, ' ').slice(0, 200), line);
  }
  const root = parseNodes(xml, file).flatMap(toChildren).find(isElement);
  if (!root) throw new InputError(file, 'the XML has no elements');
  return root;
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter(isElement).filter((child) => child.name === name);
}

export function isElement(child: XmlElement | string): child is XmlElement {
  return typeof child !== 'string';
}

export function textIn(element: XmlElement): string {
  return element.children.map((child) => (isElement(child) ? textIn(child) : child)).join('');
}

function parseNodes(xml: string, file: string): ParsedNode[] {
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    removeNSPrefix: true,
    ignorePiTags: true,
    parseTagValue: false,
    trimValues: false,
    processEntities: false,
    cdataPropName: CDATA,
    captureMetaData: true,
    maxNestedTags: MOST_NESTING,
  });
  try {
    return parser.parse(xml);
  } catch (error) {
    const message = messageOf(error);
    const tooDeep = `the XML is nested more than ${MOST_NESTING} deep`;
    throw new InputError(file, /nested/i.test(message) ? tooDeep : `broken XML: ${message}`);
  }
}

function toChildren(node: ParsedNode): (XmlElement | string)[] {
  const name = Object.keys(node).find((key) => key !== ATTRIBUTES) ?? TEXT;
  if (name === TEXT) return [decodeEntities(String(node[TEXT] ?? ''))];
  const inner = node[name] as ParsedNode[];
  if (name === CDATA) return inner.map((part) => String(part[TEXT] ?? ''));
  const written = Object.entries((node[ATTRIBUTES] ?? {}) as Record<string, string>);
  return [
    {
      name,
      attributes: Object.fromEntries(written.map(([key, value]) => [key, decodeEntities(value)])),
      children: inner.flatMap(toChildren),
      offset: (node[POSITION] as { startIndex?: number } | undefined)?.startIndex ?? 0,
    },
  ];
}
