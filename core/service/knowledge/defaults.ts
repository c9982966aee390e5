import { createHash } from 'node:crypto';
import { DEFAULT_FLAG_BELOW } from '../../transcript/flagging.ts';
import type { Knowledge } from './knowledge.ts';

/** What Earmark knows without a project, with `parts` in place of the defaults. */
export function makeKnowledge(parts: Partial<Omit<Knowledge, 'version'>> = {}): Knowledge {
  const { added = [], disabled = [], model = null, search = {} } = parts;
  const { vocabulary, projectModel, adapter, flagBelow = DEFAULT_FLAG_BELOW } = parts;
  const listed = vocabulary && [...vocabulary];
  const version = createHash('sha1')
    .update(JSON.stringify([added, disabled, listed, search, projectModel?.weight]))
    .update(projectModel?.model ?? '')
    .update(hearingVersion({ model, adapter }))
    .digest('hex');
  return { version, added, disabled, vocabulary, projectModel, model, adapter, search, flagBelow };
}

/** Differs whenever another network, or other weights, would hear the audio. */
export function hearingVersion({ model, adapter }: Pick<Knowledge, 'model' | 'adapter'>): string {
  return createHash('sha1')
    .update(JSON.stringify(model))
    .update(adapter ?? '')
    .digest('hex');
}
