import type { SoundGroup } from '../../core/service/api/inbox.ts';

export function nameOf({ spellings, occurrences }: SoundGroup): string {
  return spellings[0] ?? occurrences[0].text;
}
