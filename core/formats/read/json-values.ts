import { InputError } from '../../errors.ts';
import { MOST_NESTING } from '../limits.ts';
import { lineAt } from '../text.ts';

const TOKEN = /\s*("[^"\\\n]*(?:\\.[^"\\\n]*)*"|[{}[\]:,]|[^\s{}[\]:,"]+|")/y;
const NUMBER_OR_WORD = /^(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)$/;
/** Python writes these, though JSON has no such values. */
const NOT_A_NUMBER = /^(NaN|-?Infinity)$/;

type Expected = 'value' | 'key' | ':' | ',';

/**
 * Every value in the text, since Vosk prints one after another. The grammar is checked here
 * because `JSON.parse` does not always say where it failed, and has no limit on nesting.
 */
export function parseJsonValues(text: string, file: string): unknown[] {
  const values: unknown[] = [];
  const closers: string[] = [];
  let expected: Expected = 'value';
  let tokens: string[] = [];
  let offset = 0;
  const fail = (reason: string): never => {
    throw new InputError(file, reason, lineAt(text, offset));
  };

  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    offset = TOKEN.lastIndex;
    const token = NOT_A_NUMBER.test(match[1]) ? 'null' : match[1];
    const mayClose: boolean = expected === ',' || /^[{[]$/.test(tokens.at(-1) ?? '');
    expected =
      token === closers.at(-1) && mayClose
        ? close(closers)
        : (step(expected, token, closers) ?? fail(describeFault(token)));
    if (closers.length > MOST_NESTING) fail(`the JSON is nested more than ${MOST_NESTING} deep`);
    tokens.push(token);
    if (closers.length > 0) continue;
    values.push(JSON.parse(tokens.join('')));
    tokens = [];
    expected = 'value';
  }
  if (closers.length > 0) fail('the JSON is cut short');
  return values;
}

function close(closers: string[]): Expected {
  closers.pop();
  return ',';
}

/** What may come after `token`; null where it does not belong. */
function step(expected: Expected, token: string, closers: string[]): Expected | null {
  if (expected === ':') return token === ':' ? 'value' : null;
  if (expected === 'key') return isString(token) ? ':' : null;
  if (expected === ',' && token !== ',') return null;
  if (expected === 'value') {
    if (token !== '{' && token !== '[') {
      return isString(token) || NUMBER_OR_WORD.test(token) ? ',' : null;
    }
    closers.push(token === '{' ? '}' : ']');
  }
  return closers.at(-1) === '}' ? 'key' : 'value';
}

function isString(token: string): boolean {
  if (token.length < 2 || !token.startsWith('"')) return false;
  if (!/[\\\p{Cc}]/u.test(token)) return true;
  try {
    return typeof JSON.parse(token) === 'string';
  } catch {
    return false;
  }
}

function describeFault(token: string): string {
  if (token === '"') return 'broken JSON: a string is never closed';
  return `broken JSON: unexpected ${token.slice(0, 40)}`;
}
