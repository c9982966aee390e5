import { EarmarkError } from '../../errors.ts';
import type { Token } from '../../transcript/types.ts';
import { proposeSpellings } from '../../unknown/spelling.ts';
import type { Place } from '../api/editing.ts';
import type { ServiceContext, TranscriptChange } from '../context.ts';
import { loadKnowledge } from '../knowledge/load.ts';
import { exampleAt } from '../lexicon/examples.ts';

const SPELLINGS = 6;

/** Gives each stretch that a person has just marked as unknown its phones and some spellings. */
export async function withHeardPhones(
  context: ServiceContext,
  changes: TranscriptChange[],
): Promise<TranscriptChange[]> {
  for (const { recordingId, put = [] } of changes) {
    for (const { id = 0, tokens } of put) {
      for (const [index, token] of tokens.entries()) {
        if (token.kind !== 'unknown' || token.origin !== 'typed' || token.phones) continue;
        const place = { recordingId, segmentId: id, start: token.start, end: token.end };
        tokens[index] = { ...token, ...(await listenTo(context, place)) };
      }
    }
  }
  return changes;
}

async function listenTo(context: ServiceContext, place: Place): Promise<Partial<Token>> {
  const example = await exampleAt(context, place).catch((error) => {
    // The mark is worth keeping even where the audio has gone missing.
    if (!(error instanceof EarmarkError)) throw error;
  });
  if (!example) return {};
  const { lexicon } = loadKnowledge(context.knowledge.current());
  const [best, ...others] = proposeSpellings([{ phones: example.heard, logProb: 0 }], lexicon, {
    count: SPELLINGS,
    rescore: example.score,
  });
  const spelled = best && { text: best.text, wordClass: best.wordClass };
  return { phones: example.heard, alternatives: others.map(({ text }) => text), ...spelled };
}
