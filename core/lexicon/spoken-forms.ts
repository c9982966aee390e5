import { splitWords, wordKey } from '../transcript/words.ts';
import { inflectSpelling } from './inflections.ts';
import {
  readDate,
  readDecimal,
  readFraction,
  readInteger,
  readOrdinal,
  readRoman,
  readTelephone,
  readTime,
} from './spoken-numbers.ts';
import { readUnit, UNIT_PATTERN } from './spoken-units.ts';
import { baseWords } from './word-table.ts';

const MOST_FORMS = 8;
/** Anything longer is not speech, and is left as it stands. */
const LONGEST_TOKEN = 100;

const SYMBOLS = new Map(
  Object.entries({
    '&': ['and'],
    '%': ['percent', 'per cent'],
    '+': ['plus'],
    '=': ['equals'],
    '@': ['at'],
    '#': ['number', 'hashtag'],
    '°': ['degrees'],
    '§': ['section'],
    '¢': ['cents'],
    '±': ['plus or minus'],
    '~': ['', 'about'],
    '²': ['squared'],
    '³': ['cubed'],
    '⅓': ['a third', 'and a third'],
    '⅔': ['two thirds', 'and two thirds'],
    '×': ['times', 'by'],
    '½': ['a half', 'and a half', 'half'],
    '¼': ['a quarter', 'and a quarter'],
    '¾': ['three quarters', 'and three quarters'],
  }),
);

const CURRENCIES: Record<string, [unit: string, hundredths: string]> = {
  $: ['dollar', 'cents'],
  '£': ['pound', 'pence'],
  '€': ['euro', 'cents'],
  '₹': ['rupee', 'paise'],
  '¥': ['yen', 'sen'],
};
const SCALES: Record<string, string> = {
  k: 'thousand',
  m: 'million',
  mn: 'million',
  b: 'billion',
  bn: 'billion',
  tn: 'trillion',
};

const ABBREVIATIONS = new Map(
  Object.entries({
    mr: ['mister'],
    mrs: ['missus'],
    dr: ['doctor', 'drive'],
    st: ['saint', 'street'],
    prof: ['professor'],
    jr: ['junior'],
    sr: ['senior'],
    mt: ['mount'],
    vs: ['versus'],
    etc: ['et cetera'],
    ok: ['okay'],
    'e.g': ['for example'],
    'i.e': ['that is'],
  }),
);

function isKnown(word: string): boolean {
  return baseWords().indexOf(word) >= 0;
}

/** Every way to say the parts in turn, the likeliest ways first. */
function inTurn(parts: string[][]): string[] {
  let readings = [{ text: '', rank: 0 }];
  for (const part of parts) {
    readings = readings
      .flatMap(({ text, rank }) =>
        part.map((next, i) => ({ text: `${text} ${next}`, rank: rank + i })),
      )
      .sort((a, b) => a.rank - b.rank)
      .slice(0, MOST_FORMS);
  }
  return readings.map(({ text }) => text);
}

function pluralOf(symbol: string): string {
  return symbol === '¥' ? 'yen' : `${CURRENCIES[symbol][0]}s`;
}

function readAmount(whole: string, fraction: string | undefined): string[] {
  return fraction === undefined ? readInteger(whole) : readDecimal(whole, fraction);
}

function readMoney(symbol: string, whole: string, hundredths: string | undefined): string[] {
  const [unit, small] = CURRENCIES[symbol];
  const amounts = readInteger(whole);
  const units = [whole === '1' ? unit : pluralOf(symbol)];
  if (!Number(hundredths)) return [...inTurn([amounts, units]), amounts[0]];
  const [cents] = readInteger(String(Number(hundredths)));
  if (whole === '0') return [`${cents} ${small}`, cents, ...readDecimal(whole, hundredths!)];
  return inTurn([amounts, [`${units} and ${cents} ${small}`, cents, `${units} ${cents}`]]);
}

const AMOUNT = /^\W*?([$£€₹¥])(\d.*)/;
const SCALE_WORDS = new Set(['thousand', 'million', 'billion', 'trillion']);

/**
 * A word, and what else it may stand for after the word `before`. A currency's sign is said last:
 * "$1.3 billion" is "1.3 billion dollars", and "$5 to $10" is "5 to 10 dollars".
 */
export function writingsOf(written: string, before = ''): string[] {
  const figures = AMOUNT.exec(written)?.[2];
  if (figures) return [written, figures];
  const symbol = AMOUNT.exec(before)?.[1];
  if (!symbol) return [written];
  const key = wordKey(written);
  return SCALE_WORDS.has(key) ? [written, `${key}-${pluralOf(symbol)}`] : [written];
}

const INTEGER = String.raw`(\d{1,3}(?:,\d{3})+|\d+)`;
/** Three groups or more, an area code in brackets, or seven digits that are no round range. */
const TELEPHONE = String.raw`(\+\d[\d().-]*\d|\(\d{3,5}\)(?:[\d-]*\d)?|\d{1,5}(?:-\d{2,6}){2,}|\d{3}\.\d{3}\.\d{4}|(?!\d\d0-\d\d[05]0)\d{3}-\d{4})(?![\d%]|\.\d)`;

/** Tried in order at each place in a token. */
const PIECES: [pattern: string, read: (...groups: string[]) => string[]][] = [
  [
    String.raw`(\d{4})-(0\d|1[0-2])-([0-3]\d)(?![\d-])`,
    (year, month, day) => readDate(month, day, year),
  ],
  [
    String.raw`([0-3]?\d)([/.-])([0-3]?\d)\2((?:19|20)\d\d|(?<=/)\d\d)(?!\d)`,
    (first, _, second, year) => readDate(first, second, year),
  ],
  [TELEPHONE, readTelephone],
  [
    String.raw`([$£€₹¥])${INTEGER}(?:\.(\d+))?([kKmMbB]|[mbt]n)\b`,
    (symbol, whole, fraction, scale) =>
      inTurn([
        readAmount(whole, fraction),
        [SCALES[scale.toLowerCase()], scale],
        [pluralOf(symbol), ''],
      ]),
  ],
  [String.raw`(?<=\d)([$£€₹¥])`, (symbol) => [pluralOf(symbol), CURRENCIES[symbol][0]]],
  [String.raw`([$£€₹¥])${INTEGER}(?:\.(\d\d))?(?![.,]?\d)`, readMoney],
  [
    String.raw`([$£€₹¥])${INTEGER}\.(\d+)`,
    (symbol, whole, fraction) => inTurn([readDecimal(whole, fraction), ['', pluralOf(symbol)]]),
  ],
  [String.raw`(\d\d?):(\d\d)(?!\d)`, readTime],
  [String.raw`(\d{1,3})/(\d{1,3})(?![\d/])`, readFraction],
  [String.raw`${INTEGER}(?:st|nd|rd|th)\b`, readOrdinal],
  [
    String.raw`(\d+0)'?s\b`,
    (decade) => readInteger(decade).map((text) => inflectSpelling(text, 'plural')),
  ],
  [String.raw`${INTEGER}\.(\d+)`, readDecimal],
  [String.raw`(?<![\p{L}\d.])\.(\d+)`, (fraction) => readDecimal('', fraction)],
  [INTEGER, readInteger],
  [UNIT_PATTERN, readUnit],
  [String.raw`^([A-Z]{2,3})(?=&[A-Z])`, (letters) => [[...letters.toLowerCase()].join(' ')]],
  [String.raw`(?<=\p{L})#`, () => ['sharp', 'number']],
  [String.raw`^\.(?=\p{Lu}{2})`, () => ['dot']],
  [String.raw`(?<=\d)[-–](?=\d)`, () => ['to', '']],
  [String.raw`^[-−](?=\d)`, () => ['minus', 'negative', '']],
  [String.raw`(?<=\p{L}{2})\.(?=\p{L}{2})`, () => ['dot', '']],
  [String.raw`(?<=\p{L})/(?=\p{L})`, () => ['', 'slash', 'or']],
  [String.raw`(\p{L}[\p{L}\p{M}]*(?:'[\p{L}\p{M}]+)*)`, readWord],
  ['([^])', (symbol) => SYMBOLS.get(symbol) ?? ['']],
];
const PIECE_PATTERNS = PIECES.map(([pattern]) => new RegExp(pattern, 'uy'));

function readWord(written: string): string[] {
  const word = wordKey(written);
  const longForms = ABBREVIATIONS.get(word) ?? [];
  const acronym = /^([A-Z]{2,6})('?s)?$/.exec(written);
  const letters = acronym ? [...acronym[1].toLowerCase()].join(' ') + (acronym[2] ? "'s" : '') : '';
  const spelledOut = letters ? [letters] : [];
  const numerals = readRoman(written);
  // "IV" is as often a drip as a number.
  if (numerals.length > 0)
    return written === 'IV' ? [letters, ...numerals] : [...numerals, letters];
  if (isKnown(word)) return [word, ...longForms, ...(word.length <= 4 ? spelledOut : [])];
  const canBeSaid = word.length > 3 && /[aeiouy]/.test(word);
  return canBeSaid ? [...longForms, word, ...spelledOut] : [...longForms, ...spelledOut, word];
}

function readPieces(token: string): string[] {
  const parts: string[][] = [];
  let place = 0;
  while (place < token.length) {
    for (const [index, pattern] of PIECE_PATTERNS.entries()) {
      pattern.lastIndex = place;
      const match = pattern.exec(token);
      if (!match) continue;
      parts.push([...new Set(PIECES[index][1](...match.slice(1)))]);
      place = pattern.lastIndex;
      break;
    }
  }
  return inTurn(parts);
}

export function isNumeral(writtenToken: string): boolean {
  return readRoman(writtenToken.replace(/^\P{L}+|\P{L}+$/gu, '')).length > 0;
}

/** A numeral, a unit, an abbreviation or an address: it is read aloud, but is no word to learn. */
export function isReadAloud(writtenToken: string): boolean {
  const bare = writtenToken.replace(/^[^\p{L}\d°]+|('s)?[^\p{L}\d]*$/gu, '');
  if (/\w@\w|:\/\/|^www\./.test(bare) || readRoman(bare).length > 0) return true;
  return ABBREVIATIONS.has(wordKey(bare)) || new RegExp(`^${UNIT_PATTERN}$`, 'u').test(bare);
}

/**
 * The ways that a written token may be said, likeliest first, each a sequence of word keys:
 * "$5" gives "five dollars" and "five". Bare punctuation gives none.
 */
export function spokenForms(writtenToken: string): string[][] {
  const key = wordKey(writtenToken);
  if (writtenToken.length > LONGEST_TOKEN) return key === '' ? [] : [[key]];
  const token = writtenToken.normalize('NFC').replace(/[’‘ʼ`´]/g, "'");
  const whole = key.includes('-') && isKnown(key) ? [key] : [];
  const readings = [...whole, ...readPieces(token), ...(ABBREVIATIONS.get(key) ?? [])];
  const distinct = new Set(readings.map((reading) => splitWords(reading).join(' ')));
  distinct.delete('');
  return [...distinct].slice(0, MOST_FORMS).map(splitWords);
}
