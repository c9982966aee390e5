import { userInfo } from 'node:os';
import { z } from 'zod';
import { defaultModel, relocatedModel } from '../../engine/model-choice.ts';
import { LANGUAGE_CODES } from '../../languages/codes.ts';
import {
  DEFAULT_CHOICES,
  FILLER_MODELS,
  REJECTION_METHODS,
  REPEAT_SOURCES,
  UNKNOWN_MODELS,
} from '../../search/choices.ts';
import { isSpeakerSetting, type SpeakerSetting } from '../../speakers/setting.ts';
import { readSettings, writeSettings } from '../../store/settings.ts';
import type { Database } from '../../store/types.ts';
import { DEFAULT_FLAG_BELOW } from '../../transcript/flagging.ts';
import type { ProjectSettings } from '../api/project.ts';
import { nameSchema, pathSchema } from '../schemas.ts';

export const settingsSchema = z
  .object({
    unknownModel: z.enum(UNKNOWN_MODELS),
    fillerModel: z.enum(FILLER_MODELS),
    rejection: z.enum(REJECTION_METHODS),
    repeats: z.enum(REPEAT_SOURCES),
    flagBelow: z.number().min(0).max(1),
    hideFillers: z.boolean(),
    hideRepeats: z.boolean(),
    model: pathSchema.nullable(),
    language: z.enum(LANGUAGE_CODES).nullable(),
    speakers: z.custom<SpeakerSetting>(isSpeakerSetting, 'not auto, off or a count of speakers'),
    author: nameSchema,
  })
  .partial();

let loginName: string | undefined;

function defaultAuthor(): string {
  try {
    return (loginName ??= userInfo().username);
  } catch {
    // A container's user may have no name.
    return (loginName = '');
  }
}

/** A project that was begun without a choice goes on with the embedded model that made its drafts. */
function modelOf(database: Database, stored: Partial<ProjectSettings>): string | null {
  if (stored.model !== undefined) return relocatedModel(stored.model);
  return database.prepare('SELECT 1 FROM recordings').get() ? null : defaultModel();
}

/** Call before a recording is added, so that the default model stays the project's own. */
export function keepDefaultModel(database: Database, inUse: string | null): void {
  const stored = readSettings(database);
  if (stored.model === undefined && inUse !== null && inUse === modelOf(database, stored))
    writeSettings(database, { model: inUse });
}

export function projectSettings(
  database: Database,
  overrides: Partial<ProjectSettings>,
): ProjectSettings {
  const stored = readSettings(database);
  const given = Object.entries(overrides).filter(([, value]) => value !== undefined);
  return {
    ...DEFAULT_CHOICES,
    flagBelow: DEFAULT_FLAG_BELOW,
    hideFillers: false,
    hideRepeats: false,
    language: null,
    speakers: 'auto',
    author: defaultAuthor(),
    ...stored,
    model: modelOf(database, stored),
    ...Object.fromEntries(given),
  };
}
