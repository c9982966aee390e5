import { spotPronunciation } from '../../search/alignment/spotting.ts';
import { unflag } from '../../transcript/flagging.ts';
import { isRecognized, liesIn, spanOf } from '../../transcript/tokens.ts';
import { splitWords } from '../../transcript/words.ts';
import type { Place } from '../api/editing.ts';
import type { ServiceContext } from '../context.ts';
import { spelledSounds } from './sound-search.ts';

/** In nats to a phone below the free decode: only a close match may take neighbours in. */
const CLOSE_MATCH = -1.2;

async function widen(context: ServiceContext, place: Place, sounds: string[][]): Promise<Place> {
  const tokens = unflag(context.transcripts.segment(place.segmentId).tokens);
  const chosen = tokens.filter((token) => liesIn(token, place));
  if (chosen.length !== 1 || chosen[0].kind !== 'unknown') return place;
  const { utterances, inventory } = await context.hearing.phonesAt(place);
  const [spot] = sounds
    .flatMap((phones) =>
      spotPronunciation(utterances, inventory, phones, { lowestScore: CLOSE_MATCH }),
    )
    .filter((found) => liesIn(place, found))
    .sort((a, b) => b.score - a.score);
  const covered = spot ? tokens.filter((token) => liesIn(token, spot)) : [];
  const isFree = covered.every((token) => token === chosen[0] || isRecognized(token));
  return isFree ? { ...place, ...spanOf([place, ...covered]) } : place;
}

/**
 * The search often takes a part of a new word for known ones: "[mont] the shape". Where the audio
 * shows that the word being spelled covers such neighbours, its place grows to take them in.
 */
export async function widenToWholeWord(
  context: ServiceContext,
  places: Place[],
  text: string,
): Promise<Place[]> {
  const sounds = splitWords(text).length === 1 ? spelledSounds(context, text) : [];
  const widened: Place[] = [];
  for (const place of places) {
    // Without its audio, a place is still good as it stands.
    const whole = await widen(context, place, sounds).catch(() => place);
    const isTaken = widened.some(
      (other) => other.segmentId === place.segmentId && liesIn(place, other),
    );
    if (!isTaken) widened.push(whole);
  }
  return widened;
}
