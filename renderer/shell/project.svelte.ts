import type { HistoryState } from '../../core/service/api/editing.ts';
import type { ServiceEvent, TaskProgress } from '../../core/service/api/events.ts';
import type { ProjectInfo, ProjectSettings } from '../../core/service/api/project.ts';
import type { Recording } from '../../core/service/api/recordings.ts';
import { onServiceEvent, service } from '../connection/index.ts';
import { attempt, showError, toast } from '../ui/toasts.svelte.ts';

/** What every screen shares, kept up to date. Screens are mounted only once it has loaded. */
class ProjectState {
  info = $state.raw() as ProjectInfo;
  recordings = $state.raw<Recording[]>([]);
  /** The background tasks that are running. */
  tasks = $state.raw<TaskProgress[]>([]);
  history = $state.raw<HistoryState>({ undo: null, redo: null });

  get settings(): ProjectSettings {
    return this.info.settings;
  }

  async updateSettings(changes: Partial<ProjectSettings>): Promise<void> {
    this.info = await service.updateSettings(changes);
  }
}

export const project = new ProjectState();

function withItem<Item extends { id: unknown }>(items: Item[], item: Item): Item[] {
  if (!items.some(({ id }) => id === item.id)) return [...items, item];
  return items.map((old) => (old.id === item.id ? item : old));
}

async function load(): Promise<void> {
  project.info = await service.getProject();
  project.recordings = await service.listRecordings();
  project.history = await service.getHistory();
  project.tasks = await service.listTasks();
}

function follow(event: ServiceEvent): void {
  if (event.type === 'project') void attempt(load);
  if (event.type === 'warning') toast(event.message, { tone: 'warning' });
  if (event.type === 'history') project.history = event.history;
  if (event.type === 'recording') {
    project.recordings = withItem(project.recordings, event.recording);
  }
  if (event.type === 'recording-removed') {
    project.recordings = project.recordings.filter(({ id }) => id !== event.id);
  }
  if (event.type === 'task') {
    project.tasks = withItem(project.tasks, event.task).filter(({ state }) => state === 'running');
    if (event.task.state === 'failed') showError(event.task.message);
  }
}

export function followProject(): Promise<void> {
  onServiceEvent(follow);
  return load();
}
