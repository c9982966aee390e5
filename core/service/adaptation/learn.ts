import type { AdaptableNetwork } from '../../acoustic/adaptation/network.ts';
import { trainAdapter } from '../../acoustic/adaptation/train.ts';
import {
  packWeights,
  unpackWeights,
  zeroWeights,
  type AdapterWeights,
} from '../../acoustic/adaptation/weights.ts';
import { addErrors, wordErrors, type WordErrors } from '../../evaluation/word-errors.ts';
import type { Recognizer } from '../../search/recognizer.ts';
import type { ProgressListener } from '../threads/thread.ts';
import type { Lesson } from './lessons.ts';

const HELD_BACK_SHARE = 0.1;
const LEAST_HELD_BACK_SECONDS = 45;
const MOST_HELD_BACK_SECONDS = 300;
/** Of the progress bar, for each of the two tests. */
const TEST_SHARE = 0.03;

export interface Learned {
  adapter: Uint8Array;
  trainedSeconds: number;
  heldBackSeconds: number;
  before: WordErrors;
  after: WordErrors;
}

export interface LearningParts {
  network: AdaptableNetwork;
  recognizer: Recognizer;
  report: ProgressListener;
}

export function lessonSeconds(lessons: readonly Pick<Lesson, 'seconds'>[]): number {
  return lessons.reduce((sum, { seconds }) => sum + seconds, 0);
}

/** Holds lessons back at even distances, so that every recording and speaker is tested. */
export function holdBack<T extends Pick<Lesson, 'seconds'>>(
  lessons: readonly T[],
): { trained: T[]; heldBack: T[] } {
  const total = lessonSeconds(lessons);
  const wanted = Math.max(total * HELD_BACK_SHARE, LEAST_HELD_BACK_SECONDS);
  const period = Math.max(2, Math.round(total / Math.min(wanted, MOST_HELD_BACK_SECONDS)));
  return {
    trained: lessons.filter((_, index) => index % period !== 1),
    heldBack: lessons.filter((_, index) => index % period === 1),
  };
}

/** Trains on most of the lessons, and counts word errors on the others before and after. */
export async function learnSpeakers(
  lessons: readonly Lesson[],
  parts: LearningParts,
): Promise<Learned> {
  const { network, recognizer, report } = parts;
  const { trained, heldBack } = holdBack(lessons);
  const test = async (weights: AdapterWeights, from: number): Promise<WordErrors> => {
    const errors: WordErrors[] = [];
    for (const { features, cues, text } of heldBack) {
      report(from + (TEST_SHARE * errors.length) / heldBack.length, 'Testing on held-back speech');
      const emissions = await network.emit(features, weights);
      const tokens = recognizer.recognize({ start: 0, emissions, cues });
      errors.push(wordErrors(text, tokens.map((token) => token.text).join(' ')));
    }
    return addErrors(errors);
  };
  const before = await test(zeroWeights(network.forward, 1), 0);
  const adapter = packWeights(
    await trainAdapter(network, trained, {
      report: (progress) => report(TEST_SHARE + (1 - 2 * TEST_SHARE) * progress, 'Training'),
    }),
  );
  const after = await test(unpackWeights(adapter, network.forward), 1 - TEST_SHARE);
  return {
    adapter,
    before,
    after,
    trainedSeconds: lessonSeconds(trained),
    heldBackSeconds: lessonSeconds(heldBack),
  };
}
