import type { ScriptWord } from './script.ts';
import type { WordPath } from './viterbi.ts';

const LONGEST_REPEAT = 80;

/**
 * Where a text repeats a sentence that was said once, any copy fits equally well. This gives the
 * sound to the first, so that it is the repetitions that count as not spoken.
 */
export function preferFirstCopies(
  paths: readonly WordPath[],
  script: readonly ScriptWord[],
): WordPath[] {
  const moved = paths.map((path) => ({ ...path }));
  for (let next = 0; next < moved.length; next++) {
    const { word } = moved[next];
    for (let earlier = (moved[next - 1]?.word ?? -1) + 1; earlier < word; earlier++) {
      const length = copyLength(script, earlier, word);
      if (length === 0) continue;
      for (const path of moved.slice(next, next + length)) {
        if (path.word < word + length) path.word -= word - earlier;
      }
      break;
    }
  }
  return moved;
}

/** How many words from `later` to the end of their sentence also stand at `earlier`; else 0. */
function copyLength(script: readonly ScriptWord[], earlier: number, later: number): number {
  for (let length = 1; length <= LONGEST_REPEAT && earlier + length <= later; length++) {
    const [first, second] = [script[earlier + length - 1], script[later + length - 1]];
    if (first.key !== second?.key) return 0;
    if (first.endsSentence && second.endsSentence) return length;
  }
  return 0;
}
