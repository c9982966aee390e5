import type { Lexicon } from '../lexicon/types.ts';
import { unflag } from '../transcript/flagging.ts';
import type { Token } from '../transcript/types.ts';
import { align, NONE } from './align.ts';
import { FILLER, scoredWords, wordsAndFillers } from './normalize.ts';
import { isMatch, pairBySpelling } from './pair-by-spelling.ts';
import { countErrors, type WordErrors } from './word-errors.ts';

/** A transcript and what was really said in it. */
export interface ScoredItem {
  reference: string;
  tokens: readonly Token[];
}

/** A reference word and the transcript's word in its place; either may be absent. */
export interface Step {
  reference?: string;
  token?: Token;
  right: boolean;
}

export interface JudgedToken {
  token: Token;
  /** What its confidence speaks of: a word is right, a filler was said, an unknown word is new. */
  right: boolean;
  /** Its text is what was said, whatever its kind. */
  rightText: boolean;
  /** The reference words in its place. */
  reference: string[];
}

export interface Comparison {
  item: ScoredItem;
  reference: string[];
  referenceFillers: number;
  errors: WordErrors;
  steps: Step[];
  /** One for each token of `unflag(item.tokens)`. */
  tokens: JudgedToken[];
}

/** Numbers of 100 and more stay digits in a reference, and are no news to a lexicon. */
export function isNewWord(word: string, lexicon: Lexicon): boolean {
  return !lexicon.has(word) && !/^[\d.,]+$/.test(word);
}

function spread(tokens: Token[], wordsOf: (token: Token) => string[]): [string[], Token[]] {
  const lists = tokens.map(wordsOf);
  return [lists.flat(), lists.flatMap((words, index) => words.map(() => tokens[index]))];
}

/** The filler tokens that line up with a filler of the reference when all fillers are one word. */
function rightFillers(reference: string[], tokens: Token[]): Set<Token> {
  if (!reference.includes(FILLER)) return new Set();
  const [hypothesis, owners] = spread(tokens, (token) =>
    token.kind === 'filler' ? [FILLER] : scoredWords(token.text),
  );
  const matches = align(reference, hypothesis).filter(
    (pair) => reference[pair.reference] === FILLER && hypothesis[pair.hypothesis] === FILLER,
  );
  return new Set(matches.map((pair) => owners[pair.hypothesis]));
}

export function compare(item: ScoredItem, lexicon: Lexicon): Comparison {
  const tokens = unflag(item.tokens);
  const verbatim = wordsAndFillers(item.reference);
  const reference = verbatim.filter((word) => word !== FILLER);
  const [hypothesis, owners] = spread(tokens, (token) => scoredWords(token.text));
  const pairs = align(reference, hypothesis);
  const sides = { reference, hypothesis };
  const steps = pairBySpelling(pairs, sides).map((pair): Step => ({
    ...(pair.reference !== NONE && { reference: reference[pair.reference] }),
    ...(pair.hypothesis !== NONE && { token: owners[pair.hypothesis] }),
    right: isMatch(pair, sides),
  }));

  const stepsOf = new Map(tokens.map((token): [Token, Step[]] => [token, []]));
  for (const step of steps) if (step.token) stepsOf.get(step.token)!.push(step);
  const fillers = rightFillers(verbatim, tokens);
  const judge = (token: Token): JudgedToken => {
    const own = stepsOf.get(token)!;
    const said = own.flatMap((step) => step.reference ?? []);
    const rightText = fillers.has(token) || (own.length > 0 && own.every((step) => step.right));
    const right =
      token.kind === 'unknown' ? said.some((word) => isNewWord(word, lexicon)) : rightText;
    return { token, right, rightText, reference: said };
  };
  return {
    item,
    reference,
    referenceFillers: verbatim.length - reference.length,
    errors: countErrors(reference, hypothesis, pairs),
    steps,
    tokens: tokens.map(judge),
  };
}

/** Says of each token, with `alt`s unfolded into their words, whether it is right. */
export function judgeTokens(item: ScoredItem, lexicon: Lexicon): JudgedToken[] {
  return compare(item, lexicon).tokens;
}
