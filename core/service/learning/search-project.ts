import { insertFixes, type Fix } from '../../store/corrections.ts';
import { readRecording, readRecordings } from '../../store/recordings.ts';
import { hasUnreviewedTokens } from '../../store/transcripts.ts';
import { CancelledError } from '../threads/messages.ts';
import type { Workspace } from '../workspace.ts';
import { describeFixes } from './fixes.ts';
import { SearchAgain, type SearchAgainOptions } from './search-again.ts';

/** The recordings that a search could change, with `first` ahead of the others. */
export function searchableRecordings({ database }: Workspace, first?: number): number[] {
  return readRecordings(database)
    .map(({ id }) => id)
    .filter((id) => hasUnreviewedTokens(database, id))
    .sort((a, b) => Number(b === first) - Number(a === first));
}

/** A recording that fails gets a warning, and the others go on. */
export async function searchRecordings(
  workspace: Workspace,
  ids: number[],
  options: SearchAgainOptions,
): Promise<Fix[]> {
  const exists = (id: number): boolean => readRecording(workspace.database, id) !== undefined;
  const fixes: Fix[][] = [];
  for (const [done, id] of ids.entries()) {
    if (!exists(id)) continue;
    const row = workspace.recordings.row(id);
    const report = (share: number | null): void =>
      options.report?.((done + (share ?? 0)) / ids.length);
    try {
      fixes.push(await new SearchAgain(workspace, row, { ...options, report }).run());
    } catch (error) {
      if (error instanceof CancelledError) throw error;
      if (exists(id)) workspace.warn(error, `${row.name} was not searched again`);
    }
  }
  return fixes.flat().filter(({ recordingId }) => exists(recordingId));
}

/** Keeps the fixes so that they can be taken back, and tells the person of them. */
export function announceFixes(workspace: Workspace, fixes: Fix[], words: string[]): void {
  if (fixes.length === 0) return;
  const id = workspace.history.transaction(() => insertFixes(workspace.database, fixes));
  workspace.emit({
    type: 'learned',
    changes: { id, words, places: describeFixes(workspace, fixes) },
  });
}
