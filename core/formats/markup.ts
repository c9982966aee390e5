export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';

const NAMED_ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: '\u00a0',
    lrm: '',
    rlm: '',
    lsquo: '‘',
    rsquo: '’',
    ldquo: '“',
    rdquo: '”',
    ndash: '–',
    mdash: '—',
    hellip: '…',
  }),
);
const LAST_CODE_POINT = 0x10ffff;

export function escapeMarkup(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** An entity that we do not know stays as it is written. */
export function decodeEntities(text: string): string {
  if (!text.includes('&')) return text;
  const decoded = text.replace(
    /&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,6});/gi,
    (whole, name: string) => {
      if (!name.startsWith('#')) return NAMED_ENTITIES.get(name.toLowerCase()) ?? whole;
      const code = Number(`0${name.slice(1)}`);
      return code > 0 && code <= LAST_CODE_POINT ? String.fromCodePoint(code) : whole;
    },
  );
  return decoded.normalize('NFC');
}

export type Attributes = Record<string, string | number | null | undefined>;

/** `content` is markup, so text in it must be escaped. Attributes with no value are left out. */
export function element(name: string, attributes: Attributes = {}, content = ''): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeMarkup(String(value)).replaceAll('"', '&quot;')}"`)
    .join('');
  return content === '' ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

/** Content with each child on a line of its own. */
export function indented(children: readonly string[]): string {
  if (children.length === 0) return '';
  return `\n${children.join('\n').replace(/^/gm, '  ')}\n`;
}
