import { countBelow } from '../../bisect.ts';
import type { RepeatSource } from '../../search/choices.ts';
import { capitalize, startsWithCapital } from '../../transcript/capitals.ts';
import { endsSentence, liesIn, middleOf } from '../../transcript/tokens.ts';
import type { Span, Token } from '../../transcript/types.ts';
import { isFiller, wordKey } from '../../transcript/words.ts';
import type { AlignedDraft } from '../aligned-draft.ts';

const LEAST_CONFIDENCE = { turn: 0.4, repeat: 0.8 };

/**
 * A network tidies speech: it drops a listener's "okay" and the first "I" of "I, I think". These are
 * the words of that kind which the search heard between the draft's, but not in skipped speech.
 */
export function findDroppedWords(
  draft: AlignedDraft,
  skipped: readonly Span[],
  repeats: RepeatSource,
): Token[] {
  const words = draft.words.filter(({ isHeard, text }) => isHeard && !isFiller(text));
  return draft.recognized.flatMap((token): Token[] => {
    if (token.kind !== 'word' || [...skipped, ...draft.words].some((span) => liesIn(token, span)))
      return [];
    const key = wordKey(token.text);
    const next = countBelow(words.length, (i) => middleOf(words[i]) < middleOf(token));
    const isAfterSentence = endsSentence(words[next - 1]?.text ?? '.');
    if (draft.lexicon.language.shortTurns.has(key) && token.confidence >= LEAST_CONFIDENCE.turn) {
      const isOwnSentence = isAfterSentence && startsWithCapital(words[next]?.text ?? 'A');
      return [isOwnSentence ? { ...token, text: `${capitalize(key)}.` } : token];
    }
    if (repeats === 'written' || token.confidence < LEAST_CONFIDENCE.repeat) return [];
    if (words.slice(next, next + 2).some(({ text }) => wordKey(text) === key)) return [token];
    // Whichever copy the draft's word was aligned to, the first one is the stumble.
    const before = words[next - 1];
    const isEcho = !isAfterSentence && wordKey(before.text) === key;
    return isEcho ? [{ ...token, start: before.start, end: before.start }] : [];
  });
}
