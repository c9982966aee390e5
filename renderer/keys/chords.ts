export type KeyPress = Pick<
  KeyboardEvent,
  'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'
>;

const MODIFIER_KEYS = new Set(['Control', 'Meta', 'Alt', 'AltGraph', 'Shift', 'CapsLock']);
const SYMBOL_CODES: Record<string, string> = {
  Space: 'Space',
  Minus: '-',
  Equal: '=',
  BracketLeft: '[',
  BracketRight: ']',
  Slash: '/',
  Backslash: '\\',
  Comma: ',',
  Period: '.',
  Semicolon: ';',
  Quote: "'",
  Backquote: '`',
};
const EDITING_KEY = /^(Shift\+)?(.|Space|Enter|Tab|Escape|Backspace|Delete|Home|End|Arrow\w+)$/u;
const CLIPBOARD_KEYS = ['Mod+A', 'Mod+C', 'Mod+V', 'Mod+X'];
const KEY_LABELS: Record<string, string> = {
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
  Escape: 'Esc',
};

/** A key press as a name such as `Ctrl+Shift+Z`; null for a modifier alone. */
export function chordOf(press: KeyPress): string | null {
  if (MODIFIER_KEYS.has(press.key)) return null;
  const parts = [
    press.ctrlKey && 'Ctrl',
    press.metaKey && 'Meta',
    press.altKey && 'Alt',
    press.shiftKey && 'Shift',
    keyName(press),
  ];
  return parts.filter(Boolean).join('+');
}

/** Latin letters and plain signs go by the layout; others by position, as modifiers change `key`. */
function keyName({ key, code }: KeyPress): string {
  if (/^[a-z]$/i.test(key)) return key.toUpperCase();
  if (code.startsWith('Numpad')) return code;
  const sign = Object.values(SYMBOL_CODES).includes(key) ? key : SYMBOL_CODES[code];
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? sign ?? key;
}

/** On a Mac, Option types accents, so Control takes its place. */
export function forPlatform(chord: string, isMac: boolean): string {
  if (!isMac) return chord.replace('Mod+', 'Ctrl+');
  return chord.replace('Mod+', 'Meta+').replace('Alt+', 'Ctrl+');
}

/** Such a key cannot be a shortcut, because the text needs it. */
export function isNeededForTyping(chord: string, isMac: boolean): boolean {
  return EDITING_KEY.test(chord) || CLIPBOARD_KEYS.some((key) => forPlatform(key, isMac) === chord);
}

export function chordLabel(chord: string, isMac: boolean): string {
  const label = chord.replace(/\w+$/, (key) => KEY_LABELS[key] ?? key);
  if (!isMac) return label;
  return label
    .replace('Ctrl+', '⌃')
    .replace('Meta+', '⌘')
    .replace('Alt+', '⌥')
    .replace('Shift+', '⇧');
}
