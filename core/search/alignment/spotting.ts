import type { TokenInventory } from '../../acoustic/types.ts';
import { phoneId } from '../../lexicon/phones.ts';
import type { Pronunciation } from '../../lexicon/types.ts';
import type { Span } from '../../transcript/types.ts';
import type { HeardUtterance } from '../types.ts';
import { type Spikes, placeWords } from '../word-times.ts';
import { type SoundClasses, likeliestClasses, soundClasses } from './sounds.ts';
import { bestApart } from './best-apart.ts';

/** A place, in recording time, that sounds like the phones. */
export interface Spot extends Span {
  /** The gap to the free decode, in nats to a phone: 0 is perfect, and above -1 is close. */
  score: number;
}

const DEFAULT_LOWEST_SCORE = -2;
/** No one frame costs more than this, so that a single misheard phone does not hide a word. */
const WORST_FRAME = -7;
const DROPPED_PHONE = -7;
/** Keeps a match from stretching across a pause. */
const BLANK_COST = 0.1;

/** Every place where the phones may have been said, best first and without overlap. */
export function spotPronunciation(
  heard: readonly HeardUtterance[],
  inventory: TokenInventory,
  phones: Pronunciation,
  { lowestScore = DEFAULT_LOWEST_SCORE }: { lowestScore?: number } = {},
): Spot[] {
  const classes = soundClasses(inventory);
  const sounds = phones.map(phoneId).filter((id) => id >= 0);
  if (sounds.length === 0) return [];
  const spots = heard.flatMap((utterance) => {
    const matches = findMatches(utterance, classes, sounds, lowestScore);
    return bestApart(matches, ({ score }) => score).map((match) => ({
      ...placeAmongSounds(match, utterance, classes.blank),
      score: match.score,
    }));
  });
  return spots.sort((a, b) => b.score - a.score);
}

type Match = Spikes & { score: number };

/** Viterbi search that may begin at any frame; gives the best match that ends at each one. */
function findMatches(
  { emissions }: HeardUtterance,
  { inner, final, blank }: SoundClasses,
  sounds: number[],
  lowestScore: number,
): Match[] {
  const { frames, classes, logProbs } = emissions;
  const likeliest = likeliestClasses(emissions);
  // Even states are phones, odd ones the blanks between them.
  const last = 2 * sounds.length - 2;
  const scores = new Float64Array(last + 1).fill(-Infinity);
  const firsts = new Int32Array(last + 1);
  const matches: Match[] = [];
  for (let frame = 0, row = 0; frame < frames; frame++, row += classes) {
    const best = logProbs[row + likeliest[frame]];
    const blankScore = Math.max(WORST_FRAME, logProbs[row + blank] - best) - BLANK_COST;
    for (let state = last; state >= 0; state--) {
      const isPhone = state % 2 === 0;
      let score = scores[state];
      let first = firsts[state];
      for (let back = 1; back <= (isPhone ? 4 : 1) && back <= state; back++) {
        const other = scores[state - back] + (back > 2 ? DROPPED_PHONE : 0);
        if (other > score) {
          score = other;
          first = firsts[state - back];
        }
      }
      if (state === 0 && score < 0) {
        score = 0;
        first = frame;
      }
      const sound = sounds[state >> 1];
      const own = Math.max(logProbs[row + inner[sound]], logProbs[row + final[sound]]);
      scores[state] = score + (isPhone ? Math.max(WORST_FRAME, own - best) : blankScore);
      firsts[state] = first;
    }
    const score = scores[last] / sounds.length;
    if (score >= lowestScore) matches.push({ first: firsts[last], last: frame, score });
  }
  return matches;
}

/** The sounds on either side bound the match as neighbouring words would. */
function placeAmongSounds(match: Spikes, utterance: HeardUtterance, blank: number): Span {
  const likeliest = likeliestClasses(utterance.emissions);
  const before = likeliest.subarray(0, match.first).findLastIndex((id) => id !== blank);
  const after = likeliest.findIndex((id, frame) => frame > match.last && id !== blank);
  const spikeAt = (frame: number): Spikes[] => (frame < 0 ? [] : [{ first: frame, last: frame }]);
  return placeWords([...spikeAt(before), match, ...spikeAt(after)], utterance)[before < 0 ? 0 : 1];
}
