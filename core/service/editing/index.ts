import type { Change, Direction } from '../../store/history.ts';
import { readSegment, readSegments, writeNote, type SegmentRow } from '../../store/transcripts.ts';
import { rangeAt } from '../../transcript/reviewing.ts';
import { moveTokens } from '../../transcript/timing.ts';
import { spanOf } from '../../transcript/tokens.ts';
import { splitWords } from '../../transcript/words.ts';
import type { EditingApi, Place } from '../api/editing.ts';
import type { Plan, TranscriptChange } from '../context.ts';
import { widenToWholeWord } from '../inbox/whole-word.ts';
import { takeBackFixes } from '../learning/fixes.ts';
import type { Workspace } from '../workspace.ts';
import { decodeAgain } from './decode-again.ts';
import { findRepeats, findText, planReplaceAll } from './find.ts';
import { withHeardPhones } from './marked-words.ts';
import { pinned, planPhoneBoundary } from './phones.ts';
import { planConfirm, planMark, planPlaces, planResolve, segmentAt } from './places.ts';
import { alignTyped, limitsOf } from './realign.ts';
import { planRetype } from './retype.ts';

export { editingSchemas } from './schemas.ts';

const LONGEST_LABEL = 40;

export function createEditingApi(workspace: Workspace): EditingApi {
  const { correct, database, history, recordings, transcripts } = workspace;
  const step = (label: string, write: () => void): Promise<void> =>
    workspace.inTurn(() => history.step(label, write));
  const write = (changes: TranscriptChange[]): void => {
    transcripts.apply(changes.flatMap((change) => transcripts.plan(change)));
  };
  const assign = (segments: SegmentRow[], name: string | null): void => {
    const speaker = splitWords(name ?? '').join(' ') || null;
    write(segments.map((one) => ({ recordingId: one.recordingId, put: [{ ...one, speaker }] })));
  };
  const turn = (direction: Direction): Promise<Place | null> =>
    workspace.inTurn(() => placeOf(workspace, history.turn(direction)));

  return {
    retype: (paragraphs) => correct('Typing', () => planRetype(workspace, paragraphs)),

    resolve(places, text, options) {
      const label = text.trim() === '' ? 'Delete' : `Spell ${text.trim().slice(0, LONGEST_LABEL)}`;
      const plan: Plan = async () => {
        const whole = await widenToWholeWord(workspace, places, text);
        return alignTyped(workspace, planResolve(workspace, whole, text));
      };
      return correct(label, plan, { wordClass: options?.wordClass });
    },

    confirm: (places) => correct('Confirm', () => planConfirm(workspace, places)),

    mark: (places, kind) =>
      correct(`Mark as ${kind}`, () =>
        withHeardPhones(workspace, planMark(workspace, places, kind)),
      ),

    moveBoundaries: (place, to) =>
      step('Move boundary', () => {
        const limits = limitsOf(workspace, segmentAt(workspace, place));
        const changes = planPlaces(workspace, [place], (tokens) => {
          const { first, end } = rangeAt(tokens, place);
          if (first === end) return tokens;
          const moved = moveTokens(tokens, { first, last: end - 1, to, limits });
          return moved.map((token, index) =>
            index >= first && index < end ? pinned(token) : token,
          );
        });
        write(changes);
      }),

    movePhoneBoundary: (place, from, to) =>
      workspace.inTurn(async () => {
        const changes = await planPhoneBoundary(workspace, place, { from, to });
        history.step('Move phone boundary', () => write(changes));
      }),

    decodeAgain: (recordingId, span) =>
      workspace.inTurn(() => decodeAgain(workspace, recordingId, span)),

    setSpeaker: (segmentIds, speaker) =>
      step('Set speaker', () =>
        assign(
          [...new Set(segmentIds)].map((id) => transcripts.row(id)),
          speaker,
        ),
      ),

    renameSpeaker: (recordingId, from, to) =>
      step('Rename speaker', () => {
        assign(
          readSegments(database, recordingId).filter(({ speaker }) => speaker === from),
          to,
        );
      }),

    setNote: (recordingId, note) =>
      step(note.text.trim() === '' ? 'Remove note' : 'Note', () => {
        writeNote(database, recordings.row(recordingId).id, note);
      }),

    find: async (query) => findText(workspace, query),

    async replaceAll(query, replacement) {
      let replaced = 0;
      await correct(`Replace ${query.text.trim().slice(0, LONGEST_LABEL)}`, () => {
        const { changes, count } = planReplaceAll(workspace, query, replacement);
        replaced = count;
        return alignTyped(workspace, changes);
      });
      return replaced;
    },

    findRepeats: async (place) => findRepeats(workspace, place),
    getHistory: async () => history.state(),
    undo: () => turn('undo'),
    redo: () => turn('redo'),
    undoLearnedChanges: (id) => workspace.inTurn(() => takeBackFixes(workspace, id)),
  };
}

/** The earliest stretch that an undo or redo changed. */
function placeOf({ database }: Workspace, changes: Change[]): Place | null {
  const places = changes.flatMap((change) => {
    const segment = 'edit' in change && readSegment(database, change.segmentId);
    if (!segment) return [];
    const { inserted, removed } = change.edit;
    const { start, end } = spanOf(
      [inserted, removed, [segment]].find(({ length }) => length > 0) ?? [],
    );
    return { recordingId: segment.recordingId, segmentId: segment.id, start, end };
  });
  return places.sort((a, b) => a.start - b.start)[0] ?? null;
}
