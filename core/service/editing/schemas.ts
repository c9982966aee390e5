import { z } from 'zod';
import type { EditingApi } from '../api/editing.ts';
import {
  idSchema,
  MOST_ITEMS,
  nameSchema,
  placeSchema,
  placesSchema,
  secondsSchema,
} from '../schemas.ts';
import {
  shownTokenSchema,
  spanSchema,
  textSchema,
  wordClassSchema,
  type Schemas,
} from '../schemas.ts';

const retypedSchema = z.object({
  segmentId: idSchema,
  shown: z.array(shownTokenSchema).max(MOST_ITEMS),
  text: textSchema,
  joinPrevious: z.boolean().optional(),
});

const querySchema = z.object({
  text: nameSchema,
  matchCase: z.boolean().optional(),
  wholeWords: z.boolean().optional(),
  recordingId: idSchema.optional(),
});

export const editingSchemas: Schemas<EditingApi> = {
  retype: [z.array(retypedSchema).max(MOST_ITEMS)],
  resolve: [
    placesSchema,
    nameSchema,
    z.object({ wordClass: wordClassSchema.optional() }).optional(),
  ],
  confirm: [placesSchema],
  mark: [placesSchema, z.enum(['unknown', 'filler', 'fragment', 'noise'])],
  moveBoundaries: [placeSchema, spanSchema],
  movePhoneBoundary: [placeSchema, secondsSchema, secondsSchema],
  decodeAgain: [idSchema, spanSchema],
  setSpeaker: [z.array(idSchema).max(MOST_ITEMS), nameSchema.nullable()],
  renameSpeaker: [idSchema, nameSchema, nameSchema],
  setNote: [idSchema, spanSchema.extend({ id: idSchema.optional(), text: textSchema })],
  find: [querySchema],
  replaceAll: [querySchema, nameSchema],
  findRepeats: [placeSchema],
  getHistory: [],
  undo: [],
  redo: [],
  undoLearnedChanges: [idSchema],
};
