import type { FillerModelName, MethodChoices } from '../../search/choices.ts';
import { endsSentence, liesIn } from '../../transcript/tokens.ts';
import type { Span } from '../../transcript/types.ts';
import { isFiller } from '../../transcript/words.ts';
import type { AlignedDraft } from '../aligned-draft.ts';
import { findDroppedFillers, withAsidesAsProse, withoutWords } from '../fillers.ts';
import type { NetworkWord } from '../network-draft.ts';
import { findInventions, findSkipped } from '../warnings.ts';
import { findDroppedWords } from './dropped-words.ts';

export interface MendedWord extends NetworkWord {
  /** The network left it out, and the search of the phones heard it. */
  isRestored?: boolean;
}

/** Words that the aligner cannot place may still lie under unclear sound, if they have this long. */
const LEAST_SECONDS_A_WORD = 0.08;

/** The network's probability for a word that it did not write. */
const NO_OPINION = 0.5;

/** Leaves out what nobody said, and puts in the fillers, words and passages that the network dropped. */
export function mendWords(
  draft: AlignedDraft,
  words: readonly NetworkWord[],
  { fillerModel, repeats }: Required<MethodChoices>,
): MendedWord[] {
  const skipped = findSkipped(draft);
  const asides = [
    ...findDroppedFillers(draft, skipped),
    ...findDroppedWords(draft, skipped, repeats),
  ];
  const restored = [
    ...asides,
    ...draft.recognized.filter((token) => skipped.some((passage) => liesIn(token, passage))),
  ].sort((a, b) => a.start - b.start);
  const inventions = findInventions(draft.words);
  const isUnsaid = (index: number): boolean => {
    const word = draft.words[index];
    if (isFiller(word.text)) return !keepsFiller(draft, index, fillerModel);
    // A network that gives times reads the sound frame by frame, and cannot invent.
    if (word.isHeard || !inventions[index] || words[index].start !== undefined) return false;
    return inventions[index] === 'loop' || word.end - word.start < LEAST_SECONDS_A_WORD;
  };

  const all: MendedWord[] = [];
  const unsaid = new Set<MendedWord>();
  const setOff = new Set<MendedWord>();
  const restoreBefore = (time: number): void => {
    while (restored.length > 0 && restored[0].start + restored[0].end < 2 * time) {
      const token = restored.shift()!;
      const word = { text: token.text, probability: NO_OPINION, isRestored: true };
      if (isFiller(token.text) || (asides.includes(token) && !endsSentence(token.text)))
        setOff.add(word);
      all.push(word);
    }
  };
  words.forEach((word, index) => {
    const { isHeard, start, end } = draft.words[index];
    if (isHeard) restoreBefore((start + end) / 2);
    all.push(word);
    if (isUnsaid(index)) unsaid.add(word);
  });
  restoreBefore(Infinity);
  return withAsidesAsProse(
    withoutWords(all, (word) => unsaid.has(word)),
    (word) => setOff.has(word),
    draft.lexicon,
  );
}

/** A filler that the network wrote counts as a listed one, and needs some sound to stand on. */
function keepsFiller(draft: AlignedDraft, index: number, model: FillerModelName): boolean {
  const word: Span & { isHeard: boolean } = draft.words[index];
  if (model === 'off') return false;
  if (model === 'subword') return draft.recognizedAt(word).some(({ kind }) => kind === 'filler');
  return word.isHeard || word.end - word.start >= LEAST_SECONDS_A_WORD;
}
