import { messageOf } from '../../core/errors.ts';
import type { ServiceEvent } from '../../core/service/api/events.ts';
import type { StoredNote, StoredSegment } from '../../core/service/api/recordings.ts';
import { onServiceEvent, service } from '../connection/index.ts';
import { project } from '../shell/index.ts';
import { layOut, type Layout } from './text/layout.ts';

/** One recording's transcript, as the service last told it. */
export class LiveTranscript {
  segments = $state.raw<StoredSegment[]>([]);
  notes = $state.raw<StoredNote[]>([]);
  isLoaded = $state(false);
  loadError = $state<string | null>(null);
  /** Stands in for the project's setting while its slider is being moved. */
  flagPreview = $state<number | null>(null);

  readonly flagBelow = $derived(this.flagPreview ?? project.settings.flagBelow);
  readonly #hideFillers = $derived(project.settings.hideFillers);
  readonly layout: Layout = $derived(
    layOut(this.segments, { flagBelow: this.flagBelow, hideFillers: this.#hideFillers }),
  );

  readonly #recordingId: number;

  constructor(recordingId: number) {
    this.#recordingId = recordingId;
  }

  /** Gives a disposer. */
  follow(): () => void {
    void this.load();
    return onServiceEvent((event) => this.#apply(event));
  }

  async load(): Promise<void> {
    try {
      const { segments, notes } = await service.getTranscript(this.#recordingId);
      this.segments = segments;
      this.notes = notes;
      this.isLoaded = true;
      this.loadError = null;
    } catch (error) {
      this.loadError = messageOf(error);
    }
  }

  #apply(event: ServiceEvent): void {
    if (event.type === 'project') void this.load();
    if (!this.isLoaded || !('recordingId' in event)) return;
    if (event.recordingId !== this.#recordingId) return;
    if (event.type === 'notes') this.notes = event.notes;
    if (event.type === 'segments') {
      const stale = new Set([...event.removed, ...event.changed.map(({ id }) => id)]);
      const segments = [...this.segments.filter(({ id }) => !stale.has(id)), ...event.changed];
      this.segments = segments.sort((a, b) => a.start - b.start || a.id - b.id);
    }
  }
}
