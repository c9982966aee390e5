import type { EditingApi } from './editing.ts';
import type { ExportApi } from './export.ts';
import type { InboxApi } from './inbox.ts';
import type { LanguageApi } from './language.ts';
import type { LexiconApi } from './lexicon.ts';
import type { ProjectApi } from './project.ts';
import type { RecordingsApi } from './recordings.ts';

/** Everything that a host can ask of the service. */
export type ServiceApi = ProjectApi &
  RecordingsApi &
  EditingApi &
  LexiconApi &
  InboxApi &
  LanguageApi &
  ExportApi;
