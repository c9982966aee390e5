import { regionsOf, type Region } from './regions.ts';
import type { Replacement } from './replacing.ts';
import { isRecognized, keysOf, spanOf } from './tokens.ts';
import type { Token } from './types.ts';

/** A draft keeps its wording, but is flagged where a taught word fits the sound better. */
const OUTVOTED_CONFIDENCE = 0.3;

export function readsTheSame({ old, fresh }: Replacement): boolean {
  const readingOf = (tokens: Token[]): string =>
    tokens.map((token) => `${token.kind} ${keysOf([token])}`).join(' ');
  return readingOf(old) === readingOf(fresh);
}

/**
 * What a new search of one utterance may change: never a token that came from a person or a draft,
 * and no gap beside one, since what they left out is left out on purpose. With `words`, only the
 * runs of differences in which one of those words stands.
 */
export function acceptSearch(
  old: readonly Token[],
  fresh: readonly Token[],
  words?: ReadonlySet<string>,
): Replacement[] {
  const regions = regionsOf(old, fresh);
  const runs: Region[][] = [[]];
  const accepted: Replacement[] = [];
  for (const [index, region] of regions.entries()) {
    const isOpen = mayReplace(regions, index);
    if (isOpen && !readsTheSame(region)) {
      runs[runs.length - 1].push(region);
      continue;
    }
    runs.push([]);
    if (isOpen && !words) accepted.push({ old: region.old, fresh: region.fresh });
    if (!isOpen && words) accepted.push(...secondOpinion(region, words));
  }
  for (const run of runs.filter(({ length }) => length > 0)) {
    const joined = { old: run.flatMap((one) => one.old), fresh: run.flatMap((one) => one.fresh) };
    if (!words || holdsOneOf([...joined.old, ...joined.fresh], words)) accepted.push(joined);
  }
  const startOf = (one: Replacement): number => spanOf([...one.old, ...one.fresh]).start;
  return accepted.sort((a, b) => startOf(a) - startOf(b));
}

export function holdsOneOf(tokens: readonly Token[], words: ReadonlySet<string>): boolean {
  return keysOf(tokens).some((key) => words.has(key));
}

function mayReplace(regions: Region[], index: number): boolean {
  const { old } = regions[index];
  if (old.length > 0) return old.every(isRecognized);
  const before = regions.slice(0, index).findLast((region) => region.old.length > 0);
  const after = regions.slice(index).find((region) => region.old.length > 0);
  return [before?.old.at(-1), after?.old[0]].every((token) => !token || isRecognized(token));
}

function secondOpinion({ old, fresh }: Region, words: ReadonlySet<string>): Replacement[] {
  const isDraft = old.length > 0 && old.every(({ origin }) => origin === 'draft');
  const [heard] = fresh;
  if (!isDraft || fresh.length !== 1 || heard.kind !== 'word' || !holdsOneOf(fresh, words))
    return [];
  if (keysOf(old).join(' ') === keysOf(fresh).join(' ')) {
    const { phones: _, alternatives: __, wordClass: ___, ...known } = old[0];
    const { kind, confidence } = heard;
    return old[0].kind === 'unknown' ? [{ old, fresh: [{ ...known, kind, confidence }] }] : [];
  }
  if (old[0].rivals?.some(({ text }) => text === heard.text)) return [];
  const rival = { ...spanOf(old), text: heard.text, probability: heard.confidence };
  const doubted = old.map((token, index): Token => {
    if (token.kind === 'unknown')
      return { ...token, alternatives: [heard.text, ...(token.alternatives ?? [])] };
    const confidence = Math.min(token.confidence, OUTVOTED_CONFIDENCE);
    return {
      ...token,
      confidence,
      rivals: [...(index === 0 ? [rival] : []), ...(token.rivals ?? [])],
    };
  });
  return [{ old, fresh: doubted }];
}
