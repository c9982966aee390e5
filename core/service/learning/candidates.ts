import type { TokenInventory } from '../../acoustic/types.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import { spotPronunciation } from '../../search/alignment/spotting.ts';
import type { HeardUtterance } from '../../search/types.ts';
import { phoneView } from '../transcription/phone-view.ts';

/** In nats to a phone below the free decode. The search seldom picks a word that fits worse. */
const LOWEST_SCORE = -2.5;

/** A cheap look at whether searching the utterance again could bring out one of these words. */
export function mightHold(
  heard: HeardUtterance,
  inventory: TokenInventory,
  pronunciations: Pronunciation[],
): boolean {
  const utterances = [phoneView(heard)];
  return pronunciations.some(
    (phones) =>
      spotPronunciation(utterances, inventory, phones, { lowestScore: LOWEST_SCORE }).length > 0,
  );
}
