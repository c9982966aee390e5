import { readFileSync } from 'node:fs';
import { resourcePath } from '../../../paths.ts';
import { retimed } from '../../../transcript/timing.ts';
import { middleOf, roundTime, spanOf } from '../../../transcript/tokens.ts';
import type { DraftWarning, Rival, Span, Token } from '../../../transcript/types.ts';
import { isFiller } from '../../../transcript/words.ts';
import { classifyNewWord } from '../../../unknown/word-class.ts';
import { type Calibration, logOddsOf, probabilityOf } from '../../tokens/confidence.ts';
import { fillGaps } from '../spread.ts';
import { holdContest } from './contest.ts';
import { type DraftEvidence, gatherEvidence } from './evidence.ts';
import { findDroppedFillers } from './fillers.ts';
import { DraftHearing, type DraftedWord, type OpinionRequest, phonesOf } from './hearing.ts';
import { soundAlikesOf } from './sound-alikes.ts';
import { type Proposal, proposeTaughtWords } from './taught-words.ts';
import { findInventions, findSkipped } from './warnings.ts';

const INVENTED_CONFIDENCE = 0.1;
/** For a word in a script that we cannot read. */
const UNCHECKED_CONFIDENCE = 0.5;
const OUTVOTED_CONFIDENCE = 0.3;

export interface Opinion {
  /** One for each word of the draft, not yet flagged. */
  words: Token[];
  /** Filled pauses and passages that the draft left out. No two tokens share any time. */
  added: Token[];
  evidence: DraftEvidence[];
}

/** The logistic regression from a word's evidence to the probability that it is right. */
export function calibrationPath(): string {
  return resourcePath('models', 'english', 'drafts', 'confidence.json');
}

function builtCalibration(): Calibration {
  return JSON.parse(readFileSync(calibrationPath(), 'utf8')) as Calibration;
}

/** Times a draft's words, and says of each how far the audio bears it out. */
export function giveOpinion(
  request: OpinionRequest,
  calibration: Calibration = builtCalibration(),
): Opinion {
  const hearing = new DraftHearing(request);
  const alikes = soundAlikesOf(request.lexicon, request.languageModel);
  const contests = hearing.words.map((_, index) => holdContest(hearing, alikes, index));
  const evidence = gatherEvidence(hearing, contests);
  const warnings = findInventions(hearing.words);
  const words = hearing.words.map((word, index) =>
    toToken(hearing, word, {
      confidence: word.isSilent
        ? word.isNew
          ? UNCHECKED_CONFIDENCE
          : 1
        : roundTime(probabilityOf(logOddsOf(evidence[index], calibration))),
      rivals: contests[index].rivals,
      warning: warnings[index],
    }),
  );
  for (const proposal of proposeTaughtWords(hearing, request.taught ?? []))
    propose(hearing, words, proposal);
  const skipped = findSkipped(hearing);
  const fillers = findDroppedFillers(hearing, skipped);
  const extras = [...skipped, ...fillers].sort((a, b) => a.start - b.start);
  return { ...weave(hearing.words, words, extras), evidence };
}

function toToken(
  hearing: DraftHearing,
  word: DraftedWord,
  { confidence, rivals, warning }: { confidence: number; rivals: Rival[]; warning?: DraftWarning },
): Token {
  const { text, start, end, phoneTimes } = word;
  const token: Token = { kind: 'word', text, start, end, confidence, origin: 'draft', phoneTimes };
  if (warning) return { ...token, warning, confidence: Math.min(confidence, INVENTED_CONFIDENCE) };
  if (isFiller(text)) return { ...token, kind: 'filler' };
  if (!word.isNew) return rivals.length > 0 ? { ...token, rivals } : token;
  return {
    ...token,
    kind: 'unknown',
    phones: word.isHeard ? phonesOf([word]) : (hearing.pronunciationsOf(text)[0] ?? []),
    alternatives: rivals.map((rival) => rival.text),
    wordClass: classifyNewWord(text, hearing.lexicon),
  };
}

/** The draft keeps its wording; the taught word becomes the first alternative. */
function propose({ lexicon }: DraftHearing, words: Token[], { key, first, last }: Proposal): void {
  const run = words.slice(first, last + 1);
  const text = lexicon.displayForm(key);
  for (const token of run) {
    if (token.kind === 'unknown')
      token.alternatives = [...new Set([text, ...(token.alternatives ?? [])])];
    if (token.kind === 'word') token.confidence = Math.min(token.confidence, OUTVOTED_CONFIDENCE);
  }
  if (run.some(({ kind }) => kind !== 'word')) return;
  const rival = { ...spanOf(run), text, probability: 1 };
  run[0].rivals = [rival, ...(run[0].rivals ?? [])];
}

/** Puts the extra tokens among the words. Words that were not heard make room for them. */
function weave(
  drafted: DraftedWord[],
  words: Token[],
  extras: Token[],
): Pick<Opinion, 'words' | 'added'> {
  const row: Token[] = [];
  const spans: (Span | undefined)[] = [];
  let taken = 0;
  const takeExtrasBefore = (time: number): void => {
    for (; taken < extras.length && middleOf(extras[taken]) < time; taken++) {
      row.push(extras[taken]);
      spans.push(extras[taken]);
    }
  };
  words.forEach((word, index) => {
    const { isHeard } = drafted[index];
    if (isHeard) takeExtrasBefore(middleOf(word));
    row.push(word);
    spans.push(
      isHeard
        ? { start: Math.max(word.start, extras[taken - 1]?.end ?? 0), end: word.end }
        : undefined,
    );
  });
  takeExtrasBefore(Infinity);
  const filled = row.length > 0 ? fillGaps(spans, spanOf(row), row) : [];
  const placed = new Map(row.map((token, i) => [token, retimed(token, filled[i])]));
  return {
    words: words.map((word) => placed.get(word)!),
    added: extras.map((extra) => placed.get(extra)!),
  };
}
