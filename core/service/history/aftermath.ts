import type { Change } from '../../store/history.ts';
import { readRecording } from '../../store/recordings.ts';
import type { RowChange } from '../../store/row-changes.ts';
import { isReviewed } from '../../transcript/tokens.ts';
import type { Workspace } from '../workspace.ts';

/** Every other undoable table may hold something that the recognizer learns from. */
const WITHOUT_KNOWLEDGE = new Set(['recordings', 'notes', 'corrections', 'fixes']);

/** Tells windows and the learner what a step, an undo or a redo changed besides segments. */
export function announceStep(workspace: Workspace, changes: Change[]): void {
  const rows = changes.filter((change): change is RowChange => 'table' in change);
  const rowsOf = (table: string): RowChange[] => rows.filter((row) => row.table === table);
  for (const id of new Set(rowsOf('recordings').map(({ rowid }) => rowid))) {
    if (readRecording(workspace.database, id)) workspace.recordings.announce(id);
    else workspace.emit({ type: 'recording-removed', id });
  }
  if (rowsOf('notes').length > 0) {
    for (const { id } of workspace.recordings.list()) {
      workspace.emit({ type: 'notes', recordingId: id, notes: workspace.transcripts.notes(id) });
    }
  }
  const changesKnowledge = rows.some(({ table }) => !WITHOUT_KNOWLEDGE.has(table));
  if (changesKnowledge) workspace.knowledge.changed();
  if (changesKnowledge || changes.some(changesReviewedText)) workspace.retraining.schedule();
}

function changesReviewedText(change: Change): boolean {
  return 'edit' in change && [change.edit.removed, change.edit.inserted].flat().some(isReviewed);
}
