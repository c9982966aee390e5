import type { TokenRange } from './reviewing.ts';
import { retimed, typedTokens } from './timing.ts';
import { middleOf, overlaps, roundTime, spanOf } from './tokens.ts';
import type { Span, Token } from './types.ts';

/** Typed words to align, with the word on either side that holds them in place. */
export interface TypedWindow {
  range: TokenRange;
  span: Span;
  spoken: Token[];
  noise: Token[];
  /** The first and last of `spoken`, where they are not among the typed words. */
  before?: Token;
  after?: Token;
}

/** Words typed further back than this have found their places. */
const MOST_NEIGHBOURS = 12;
/** How far into a pause words typed at the edge of a paragraph are looked for. */
const REACH_SECONDS = { least: 1, perWord: 0.6 };
/** Nobody says a word faster; an alignment that claims so has failed. */
const SLIVER_SECONDS = 0.03;

/** The untimed tokens, with the typed ones next to them. No two ranges touch. */
export function typedRanges(tokens: readonly Token[], untimed: ReadonlySet<Token>): TokenRange[] {
  const isTyped = (index: number): boolean => tokens[index]?.origin === 'typed';
  const ranges: TokenRange[] = [];
  for (const [index, token] of tokens.entries()) {
    if (!untimed.has(token)) continue;
    let [first, end] = [index, index + 1];
    while (isTyped(first - 1) && index - first < MOST_NEIGHBOURS) first--;
    while (isTyped(end) && end - index <= MOST_NEIGHBOURS) end++;
    const last = ranges.at(-1);
    if (last && last.end >= first) last.end = end;
    else ranges.push({ first, end });
  }
  return ranges;
}

export function windowAround(
  tokens: readonly Token[],
  typed: TokenRange,
  limits: Span,
): TypedWindow {
  const holder = (token: Token | undefined): Token | undefined => (token?.text ? token : undefined);
  const [before, after] = [holder(tokens[typed.first - 1]), holder(tokens[typed.end])];
  const range = { first: typed.first - (before ? 1 : 0), end: typed.end + (after ? 1 : 0) };
  const inside = tokens.slice(range.first, range.end);
  const span = spanOf(inside);
  const reach = REACH_SECONDS.least + REACH_SECONDS.perWord * (typed.end - typed.first);
  if (typed.first === 0)
    span.start = Math.min(span.start, Math.max(limits.start, span.start - reach));
  if (typed.end === tokens.length)
    span.end = Math.max(span.end, Math.min(limits.end, span.end + reach));
  const spoken = inside.filter(({ text }) => text !== '');
  return { range, span, spoken, noise: inside.filter(({ text }) => text === ''), before, after };
}

/** The window's tokens at the aligned times, one for each spoken word; failing those, at a guess. */
export function timeWindow(window: TypedWindow, aligned: readonly Span[] | undefined): Token[] {
  const { spoken, noise, before, after } = window;
  const candidates = [aligned?.map((span, index) => held(spoken[index], span, window)), spoken];
  const times = candidates.find((spans) =>
    spans?.every(({ start, end }) => end - start >= SLIVER_SECONDS),
  );
  const timed = (times ?? spread(window)).map((span, index) => retimed(spoken[index], span));
  const words = timed.slice(before ? 1 : 0, after ? -1 : undefined);
  const untouched = noise.filter((token) => !timed.some((word) => overlaps(word, token)));
  const between = [...words, ...untouched].sort((a, b) => middleOf(a) - middleOf(b));
  return [...(before ? [timed[0]] : []), ...between, ...(after ? timed.slice(-1) : [])];
}

/** The words on either side keep their far ends. */
function held(token: Token, { start, end }: Span, { before, after }: TypedWindow): Span {
  return {
    start: token === before ? token.start : roundTime(start),
    end: token === after ? token.end : roundTime(end),
  };
}

/** Shares all the time between the words on either side among the typed ones. */
function spread({ spoken, noise, before, after }: TypedWindow): Span[] {
  const typed = spoken.filter((token) => token !== before && token !== after);
  const own = spanOf([...typed, ...noise]);
  const span = { start: before?.end ?? own.start, end: after?.start ?? own.end };
  const shares = typedTokens(
    typed.map(({ text }) => text),
    span,
  );
  return [...(before ? [before] : []), ...shares, ...(after ? [after] : [])];
}
