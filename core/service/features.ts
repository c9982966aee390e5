import type { ServiceApi } from './api/index.ts';
import { createEditingApi, editingSchemas } from './editing/index.ts';
import { createExportApi, exportSchemas } from './export/index.ts';
import { createInboxApi, inboxSchemas } from './inbox/index.ts';
import { createLanguageApi, languageSchemas } from './language/index.ts';
import { createLexiconApi, lexiconSchemas } from './lexicon/index.ts';
import { createProjectApi, projectSchemas } from './project/index.ts';
import { createRecordingsApi, recordingsSchemas } from './recordings/index.ts';
import type { Schemas } from './schemas.ts';
import type { Workspace } from './workspace.ts';

export const SCHEMAS: Schemas<ServiceApi> = {
  ...projectSchemas,
  ...recordingsSchemas,
  ...editingSchemas,
  ...lexiconSchemas,
  ...languageSchemas,
  ...inboxSchemas,
  ...exportSchemas,
};

export function createApi(context: Workspace): ServiceApi {
  return {
    ...createProjectApi(context),
    ...createRecordingsApi(context),
    ...createEditingApi(context),
    ...createLexiconApi(context),
    ...createLanguageApi(context),
    ...createInboxApi(context),
    ...createExportApi(context),
  };
}
