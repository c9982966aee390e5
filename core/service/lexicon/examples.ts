import type { Emissions, TokenInventory } from '../../acoustic/types.ts';
import { phoneId } from '../../lexicon/phones.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import { scorePronunciation } from '../../search/alignment/pronunciation-score.ts';
import type { HeardUtterance } from '../../search/types.ts';
import type { Span } from '../../transcript/types.ts';
import type { Example } from '../../unknown/lesson.ts';
import type { Place } from '../api/editing.ts';
import type { ServiceContext } from '../context.ts';

/** The likeliest token of each frame, with repeats and blanks left out. */
function clearestPhones(
  emissions: Emissions,
  inventory: TokenInventory,
  span: Span,
): Pronunciation {
  const { classes, frames, frameSeconds, logProbs } = emissions;
  const phones: Pronunciation = [];
  const end = Math.min(frames, Math.round(span.end / frameSeconds));
  let previous = inventory.blank;
  for (let frame = Math.max(0, Math.round(span.start / frameSeconds)); frame < end; frame++) {
    const row = logProbs.subarray(frame * classes, (frame + 1) * classes);
    const token = row.indexOf(Math.max(...row));
    const phone = inventory.tokens[token].replace('#', '');
    if (token !== previous && phoneId(phone) >= 0) phones.push(phone);
    previous = token;
  }
  return phones;
}

function holds({ start, emissions }: HeardUtterance, seconds: number): boolean {
  return seconds >= start && seconds <= start + emissions.frames * emissions.frameSeconds;
}

/** The audio at a place as evidence of a pronunciation; undefined where nothing was heard. */
export async function exampleAt(
  context: ServiceContext,
  place: Place,
  heardPhones?: Pronunciation,
): Promise<Example | undefined> {
  const { utterances, inventory } = await context.hearing.phonesAt(place);
  const utterance = utterances.find((heard) => holds(heard, (place.start + place.end) / 2));
  if (!utterance) return undefined;
  const span = { start: place.start - utterance.start, end: place.end - utterance.start };
  const heard = heardPhones?.length
    ? heardPhones
    : clearestPhones(utterance.emissions, inventory, span);
  if (heard.length === 0) return undefined;
  return {
    heard,
    score: (phones) => scorePronunciation(utterance.emissions, inventory, span, phones),
  };
}
