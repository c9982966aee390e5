import { dictionary } from 'cmu-pronouncing-dictionary';
import type { Pronunciation } from '../../../core/lexicon/types.ts';
import { wordKey } from '../../../core/transcript/words.ts';

/** Transcripts drop the apostrophe of these, so their sounds belong to the bare word too. */
const CLIPPED = new Set(["'em", "'cause", "'til", "'round", "'kay", "'n", "'tis", "'twas"]);

/** The CMU Pronouncing Dictionary by word key, without stress. */
export function readCmuDictionary(): Map<string, Pronunciation[]> {
  const entries = Object.entries(dictionary).map(([head, sounds]) => ({
    written: head.replace(/\(\d+\)$/, ''),
    phones: sounds
      .replace(/#.*|\d/g, '')
      .trim()
      .split(' '),
  }));
  const writtenForms = new Set(entries.map(({ written }) => written));
  const words = new Map<string, Pronunciation[]>();
  const plainFirst = [
    ...entries.filter(({ written }) => wordKey(written) === written),
    ...entries.filter(({ written }) => wordKey(written) !== written),
  ];
  for (const { written, phones } of plainFirst) {
    const word = wordKey(written);
    // "in." is "inch", which must not become a way to say "in".
    if (word !== written && writtenForms.has(word) && !CLIPPED.has(written)) continue;
    const variants = words.get(word) ?? [];
    if (!variants.some((variant) => variant.join() === phones.join())) variants.push(phones);
    words.set(word, variants);
  }
  return words;
}
