import { ToWords } from 'to-words/en-US';

/** Longer runs of digits are codes, read one digit at a time. */
const MOST_DIGITS = 15;
const DENOMINATORS: Record<string, [one: string, many: string]> = {
  2: ['half', 'halves'],
  4: ['quarter', 'quarters'],
};

let converter: ToWords | undefined;

function plain(text: string): string {
  return text.toLowerCase().replaceAll('-', ' ');
}

function cardinal(digits: string): string {
  converter ??= new ToWords();
  return plain(converter.convert(Number(digits)));
}

function digitByDigit(digits: string): string[] {
  const reading = [...digits].map(cardinal).join(' ');
  return [reading, reading.replaceAll('zero', 'oh')];
}

/** The last two digits of a year or a time: "oh five", "eighty four". */
function pair(digits: string): string {
  return digits.startsWith('0') ? `oh ${cardinal(digits)}` : cardinal(digits);
}

function inPairs(digits: string): string {
  const rest = digits.slice(-2);
  return `${cardinal(digits.slice(0, -2))} ${rest === '00' ? 'hundred' : pair(rest)}`;
}

/** The ways to say a run of digits, likeliest first. */
export function readInteger(written: string): string[] {
  const digits = written.replaceAll(',', '');
  if (digits.length > MOST_DIGITS || /^0\d/.test(digits)) return digitByDigit(digits);
  const full = cardinal(digits);
  const withAnd = full.replace(/^(.*(?:hundred|thousand)) (?!.*(?:hundred|thousand))/, '$1 and ');
  const readings = [full, withAnd, withAnd.replace(/^one (?=hundred|thousand|[mb]illion)/, 'a ')];
  if (/^\d{3,4}$/.test(digits) && !digits.endsWith('000')) {
    const isYear = /^(1[1-9]\d|20[1-9])\d$/.test(written);
    readings.splice(isYear ? 0 : readings.length, 0, inPairs(digits));
  }
  if (written === '0' || /^\d{3,}$/.test(written)) readings.push(...digitByDigit(digits));
  return readings;
}

export function readDecimal(whole: string, fraction: string): string[] {
  const start = whole === '' ? '' : readInteger(whole)[0];
  const readings = digitByDigit(fraction).map((digits) => `${start} point ${digits}`);
  if (whole === '0') readings.push(readings[0].replace('zero ', ''));
  if (fraction === '5' && Number(whole) > 0) readings.push(`${start} and a half`);
  return readings;
}

export function readOrdinal(written: string): string[] {
  const digits = written.replaceAll(',', '');
  if (digits.length > MOST_DIGITS) return digitByDigit(digits);
  converter ??= new ToWords();
  return [plain(converter.toOrdinal(Number(digits)))];
}

export function readTime(hour: string, minutes: string): string[] {
  const start = cardinal(hour);
  return minutes === '00' ? [`${start} o'clock`, start] : [`${start} ${pair(minutes)}`];
}

export function readFraction(above: string, below: string): string[] {
  const [ordinal] = readOrdinal(below);
  const [one, many] = DENOMINATORS[below] ?? [ordinal, `${ordinal}s`];
  const parts = above === '1' ? [`one ${one}`, `a ${one}`] : [`${cardinal(above)} ${many}`];
  const ratios = [' out of ', ' over ', ' '].map(
    (link) => cardinal(above) + link + cardinal(below),
  );
  return Number(above) < Number(below) && below.length === 1
    ? [...parts, ...ratios]
    : [...ratios, ...parts];
}
