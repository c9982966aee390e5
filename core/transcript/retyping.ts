import { capitalizeSentences, startsSentence } from './capitals.ts';
import { unflag } from './flagging.ts';
import { hunksOf, type Hunk, type Word } from './hunks.ts';
import { SHORTEST_SECONDS, retimed, typedTokens } from './timing.ts';
import {
  identityOf,
  isRecognized,
  liesIn,
  noiseAt,
  overlaps,
  roundTime,
  spanOf,
} from './tokens.ts';
import type { Span, Token } from './types.ts';
import { splitWords } from './words.ts';

export interface Retyping {
  /** The paragraph as it is stored, not flagged. A search may have changed it since it was shown. */
  stored: readonly Token[];
  shown: readonly Token[];
  /** A line break splits the paragraph. */
  text: string;
  /** How far words at either end may reach. */
  limits: Span;
}

export interface RetypedLines {
  lines: Token[][];
  /** The new words, whose times are only a guess until they are aligned. */
  untimed: Set<Token>;
}

interface Placed {
  token: Token;
  /** Absent for a token that is not part of the text: it stays with the one before it. */
  line?: number;
  isUntimed?: boolean;
}

const SECONDS_PER_WORD = 0.3;

/** Works out which tokens a person kept, changed, deleted and added by editing a paragraph's text. */
export function retype({ stored, shown, text, limits }: Retyping): RetypedLines {
  const words = text
    .split('\n')
    .flatMap((content, line) => splitWords(content).map((word) => ({ text: word, line })));
  const pieces = new Map(stored.map((token) => [token, splitIntoWords(token)]));
  const rest = [...pieces.values()].flat();
  const originals = [...rest];
  const placed: Placed[] = [];
  for (const hunk of hunksOf(unflag(shown).flatMap(splitIntoWords), words)) {
    if (hunk.shown.length === 0) placed.push(...insert(hunk.words, rest));
    else placed.push(...(hunk.isKept ? keep(hunk, rest) : replace(hunk, rest)));
  }
  placed.push(...rest.map((token) => ({ token })));
  makeRoom(placed, limits);
  const starters = originals.filter((_, index) => startsSentence(originals, index));
  const mayChange = (token: Token): boolean =>
    isRecognized(token) && !starters.some((starter) => liesIn(token, starter));
  return {
    lines: linesOf(placed).map((line) =>
      capitalizeSentences(joinNoise(rejoin(line, pieces)), mayChange),
    ),
    untimed: new Set(placed.filter(({ isUntimed }) => isUntimed).map(({ token }) => token)),
  };
}

/** An `alt` from a draft may have several words and no parts. */
function splitIntoWords(token: Token): Token[] {
  const words = splitWords(token.text);
  if (words.length < 2) return [token];
  const { confidence, origin } = token;
  return typedTokens(words, token).map((part) => ({ ...part, confidence, origin }));
}

/** Puts back each token whose words all stand as they stood, with its alternatives and warning. */
function rejoin(line: Token[], pieces: Map<Token, Token[]>): Token[] {
  const tokens = [...line];
  for (const [whole, words] of pieces) {
    const at = words.length > 1 ? tokens.indexOf(words[0]) : -1;
    if (at >= 0 && words.every((word, offset) => tokens[at + offset] === word))
      tokens.splice(at, words.length, whole);
  }
  return tokens;
}

/** Takes from the front of `rest` the tokens that come before `shown`, and those that stand for it. */
function advance(rest: Token[], shown: Token[]): { passed: Placed[]; reached: Token[] } {
  const indexOf = (token: Token): number =>
    rest.findIndex(
      (other) => other.start === token.start && identityOf(other) === identityOf(token),
    );
  const span = spanOf(shown);
  const countUntil = (isPast: (token: Token) => boolean): number => {
    const index = rest.findIndex(isPast);
    return index < 0 ? rest.length : index;
  };
  let first = indexOf(shown[0]);
  if (first < 0) first = countUntil((token) => liesIn(token, span) || token.start >= span.start);
  const passed = rest.splice(0, first).map((token) => ({ token }));
  const count = indexOf(shown[shown.length - 1]) + 1 || countUntil((token) => !liesIn(token, span));
  return { passed, reached: rest.splice(0, count) };
}

function keep(hunk: Hunk, rest: Token[]): Placed[] {
  const [{ text, line }] = hunk.words;
  const { passed, reached } = advance(rest, hunk.shown);
  if (text === hunk.shown[0].text) return [...passed, ...reached.map((token) => ({ token, line }))];
  const old = reached.length === 1 ? reached[0] : undefined;
  // Adding a comma after a guess does not vouch for it, so an unknown word stays one.
  const staysUnknown = old?.kind === 'unknown' && bare(old.text) === bare(text);
  const [typed] = typedTokens([text], reached.length > 0 ? spanOf(reached) : hunk.shown[0]);
  const phoneTimes = old?.phoneTimes && { phoneTimes: old.phoneTimes };
  const token = staysUnknown ? { ...old, text, origin: typed.origin } : { ...typed, ...phoneTimes };
  return [...passed, { token, line }];
}

function bare(text: string): string {
  return text.replace(/[^\p{L}\p{N}]/gu, '');
}

/** Hidden fillers stay, so the words are shared among the stretches between them. */
function replace({ shown, words }: Hunk, rest: Token[]): Placed[] {
  const { passed, reached } = advance(rest, shown);
  const isHidden = (token: Token): boolean =>
    token.kind === 'filler' &&
    !shown.some((seen) => seen.start === token.start || overlaps(seen, token));
  // Typing may go on over a stretch that was emptied a moment ago.
  if (words.length > shown.length) reached.push(...takeNoise(rest));
  const replaced = reached.filter((token) => !isHidden(token));
  if (replaced.length === 0) {
    return [...passed, ...reached.map((token) => ({ token })), ...insert(words, rest)];
  }
  const placed: Placed[] = passed;
  const stretch: Token[] = [];
  let done = 0;
  let given = 0;
  for (const token of [...reached, undefined]) {
    if (token && !isHidden(token)) {
      stretch.push(token);
      continue;
    }
    done += stretch.length;
    const share = words.slice(given, (given = Math.round((words.length * done) / replaced.length)));
    if (stretch.length > 0) placed.push(...place(share, spanOf(stretch.splice(0))));
    if (token) placed.push({ token });
  }
  return placed;
}

function takeNoise(rest: Token[]): Token[] {
  const count = rest.findIndex(({ kind }) => kind !== 'noise');
  return rest.splice(0, count < 0 ? rest.length : count);
}

/** Without an emptied stretch to fill, the words have no times until `makeRoom` finds some. */
function insert(words: Word[], rest: Token[]): Placed[] {
  const emptied = words.length > 0 ? takeNoise(rest) : [];
  if (emptied.length > 0) return place(words, spanOf(emptied));
  return words.length > 0 ? place(words, { start: NaN, end: NaN }) : [];
}

function place(words: Word[], span: Span): Placed[] {
  if (words.length === 0) return [{ token: noiseAt(span) }];
  const tokens = typedTokens(
    words.map(({ text }) => text),
    span,
  );
  return tokens.map((token, index) => ({ token, line: words[index].line, isUntimed: true }));
}

/** Inserted words take the gap where they stand; if it is too small, a third of each neighbour. */
function makeRoom(placed: Placed[], limits: Span): void {
  const hasNoTime = (index: number): boolean => Number.isNaN(placed[index]?.token.start);
  for (let first = 0; first < placed.length; first++) {
    if (!hasNoTime(first)) continue;
    let end = first;
    while (hasNoTime(end)) end++;
    const [before, after] = [placed[first - 1], placed[end]];
    const wanted = (end - first) * SECONDS_PER_WORD;
    const start = before?.token.end ?? Math.max(limits.start, (after?.token.start ?? 0) - wanted);
    const span = {
      start,
      end: Math.max(start, Math.min(start + wanted, after?.token.start ?? limits.end)),
    };
    if (span.end - span.start < (end - first) * 4 * SHORTEST_SECONDS) {
      if (before) span.start = shrink(before, 'end');
      if (after) span.end = Math.max(span.start, shrink(after, 'start'));
    }
    const run = placed.slice(first, end);
    const rounded = { start: roundTime(span.start), end: roundTime(span.end) };
    const tokens = typedTokens(
      run.map(({ token }) => token.text),
      rounded,
    );
    for (const [index, token] of tokens.entries()) run[index].token = token;
  }
}

function shrink(neighbour: Placed, side: 'start' | 'end'): number {
  const { start, end } = neighbour.token;
  const time = roundTime(start + ((end - start) * (side === 'start' ? 1 : 2)) / 3);
  neighbour.token = retimed(neighbour.token, { start, end, [side]: time });
  return time;
}

function linesOf(placed: Placed[]): Token[][] {
  const lines: Token[][] = [[]];
  let current: number | undefined;
  for (const { token, line = current } of placed) {
    if (current !== undefined && line !== current) lines.push([]);
    current = line;
    lines[lines.length - 1].push(token);
  }
  return lines;
}

function joinNoise(tokens: Token[]): Token[] {
  const joined: Token[] = [];
  for (const token of tokens) {
    const last = joined.at(-1);
    if (last?.kind === 'noise' && token.kind === 'noise') {
      joined[joined.length - 1] = noiseAt(spanOf([last, token]));
    } else joined.push(token);
  }
  return joined;
}
