import { parse, resolve } from 'node:path';
import { writeSettings } from '../../store/settings.ts';
import type { ProjectApi, ProjectInfo } from '../api/project.ts';
import { makeKnowledge } from '../knowledge/defaults.ts';
import { nameSchema, type Schemas } from '../schemas.ts';
import type { Workspace } from '../workspace.ts';
import { settingsSchema } from './settings.ts';

export const projectSchemas: Schemas<ProjectApi> = {
  getProject: [],
  updateSettings: [settingsSchema],
  listBackups: [],
  createBackup: [],
  restoreBackup: [nameSchema],
  getCacheUse: [],
  clearCache: [],
  listTasks: [],
  cancelTask: [nameSchema],
};

export function createProjectApi(workspace: Workspace): ProjectApi {
  const { backups, cache, database, history, knowledge, projectPath, tasks } = workspace;
  const describe = (): ProjectInfo => ({
    path: projectPath,
    name: projectPath === null ? 'Untitled' : parse(projectPath).name,
    settings: workspace.settings(),
  });
  return {
    getProject: async () => describe(),

    async updateSettings(changes) {
      const model = changes.model && resolve(changes.model);
      // A model that does not load is refused before anything depends on it.
      if (model)
        await workspace.hearing.modelFacts(makeKnowledge({ ...knowledge.current(), model }));
      const before = knowledge.current().version;
      history.transaction(() => writeSettings(database, { ...changes, model }));
      knowledge.forget();
      if (knowledge.current().version !== before)
        workspace.learner.schedule({ searchAll: true, quiet: true });
      workspace.emit({ type: 'project' });
      return describe();
    },

    listBackups: async () => backups.list(),
    createBackup: () => backups.create(),
    restoreBackup: (id) => backups.restore(id),
    getCacheUse: async () => ({ bytes: cache.bytes(), limitBytes: cache.limitBytes }),
    clearCache: async () => cache.clear(),
    listTasks: async () => tasks.list(),
    cancelTask: async (id) => tasks.cancel(id),
  };
}
