import type { Span } from '../../transcript/types.ts';
import type { TokenizedWord } from '../../whisper/words.ts';
import { PhoneScorer } from './phone-scorer.ts';
import type { PhoneTrellis } from './phone-trellis.ts';
import type { WordSounds } from './word-sounds.ts';

/** Quick speech drops a phone here and there, and the head adds one; that much a word is forgiven. */
const SLACK_PHONES = 1;
/** What one of Whisper's tokens can stand for, in any language. */
const PHONES_PER_TOKEN = { fewest: 0.7, most: 6 };

/** The most by which the values of any one stretch exceed their slack. */
function worstStretch(values: readonly number[], slack = 0): number {
  let [worst, running] = [0, 0];
  for (const value of values) {
    running = Math.max(0, running + value - slack);
    worst = Math.max(worst, running);
  }
  return worst;
}

/** In phones: the longest stretch that was heard and not written, or written and not heard. */
export function misfitBySound(
  words: readonly TokenizedWord[],
  trellis: PhoneTrellis,
  sounds: WordSounds,
): number {
  let scorer = new PhoneScorer(trellis, sounds);
  const surpluses = words.map(({ text }, at) => {
    const { covered } = scorer;
    scorer = scorer.after(text);
    const misses = sounds
      .of(text, words[at - 1]?.text)
      .map(({ length }) => scorer.covered - covered - length);
    return misses.reduce((least, miss) => (Math.abs(miss) < Math.abs(least) ? miss : least));
  });
  surpluses.push(trellis.heard.length - scorer.covered);
  const shortfalls = surpluses.map((surplus) => -surplus);
  return Math.max(worstStretch(surpluses, SLACK_PHONES), worstStretch(shortfalls, SLACK_PHONES));
}

/** The same without pronunciations. The head hears some phone or other in any language's speech. */
export function misfitByCount(
  words: readonly TokenizedWord[],
  spans: readonly Span[],
  trellis: PhoneTrellis,
): number {
  const { fewest, most } = PHONES_PER_TOKEN;
  const counts = words.map(({ first, last }, at) => ({
    tokens: last - first + 1,
    phones:
      trellis.heardUntil(spans[at].end) - (at === 0 ? 0 : trellis.heardUntil(spans[at - 1].end)),
  }));
  counts.push({
    tokens: 0,
    phones: trellis.heard.length - trellis.heardUntil(spans.at(-1)?.end ?? 0),
  });
  return Math.max(
    worstStretch(counts.map(({ tokens, phones }) => phones - most * tokens)),
    worstStretch(counts.map(({ tokens, phones }) => fewest * tokens - phones)),
  );
}
