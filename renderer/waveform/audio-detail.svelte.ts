import { SAMPLE_RATE } from '../../core/audio/types.ts';
import type { Span, TimedPhone } from '../../core/transcript/types.ts';
import { service } from '../connection/index.ts';
import { preferences } from '../editor/preferences.svelte.ts';
import type { Session } from '../editor/session.svelte.ts';
import { lengthOf, type Signal } from './geometry.ts';

/** The longest views, in seconds, in which each kind of detail is drawn. */
export const DETAIL_LIMITS = { samples: 4, spectrogram: 20, phones: 10 };

const PHONES_DELAY_MS = 80;

/**
 * Fetches what the waveform draws: peaks for the whole recording, samples and phones for the view
 * alone. What cannot be had stays blank; the recording's own banner says why.
 */
export class AudioDetail {
  peaks = $state.raw<(Signal & { values: Uint8Array }) | null>(null);
  phones = $state.raw<TimedPhone[]>([]);
  readonly #session: Session;
  #fetched = $state.raw<(Signal & Span) | null>(null);

  /** Null until there are samples for the whole view. */
  readonly samples: Signal | null = $derived.by(() => {
    const { start, end } = this.#session.viewport.span;
    const fetched = this.#fetched;
    return fetched && fetched.start <= start && end <= fetched.end ? fetched : null;
  });

  /** Must be made while a component starts, and lives as long as it does. */
  constructor(session: Session) {
    this.#session = session;
    const { id } = session.recording;
    const isMissing = $derived(session.recording.audioMissing);

    $effect(() => {
      void isMissing;
      this.#fetched = null;
      void this.#fetchPeaks(id);
    });

    $effect(() => {
      const limit = DETAIL_LIMITS[preferences.showSpectrogram ? 'spectrogram' : 'samples'];
      const { span, seconds } = session.viewport;
      if (seconds <= limit && !this.samples) void this.#fetchSamples(id, span);
    });

    $effect(() => {
      const { span, seconds } = session.viewport;
      if (!preferences.showPhones || seconds > DETAIL_LIMITS.phones) return;
      void session.transcript.segments;
      const timer = setTimeout(() => this.#fetchPhones(id, span), PHONES_DELAY_MS);
      return () => clearTimeout(timer);
    });
  }

  async #fetchPeaks(id: number): Promise<void> {
    const peaks = await service.getPeaks(id).catch(() => null);
    if (peaks) this.peaks = { start: 0, ...peaks };
  }

  async #fetchSamples(id: number, view: Span): Promise<void> {
    const margin = lengthOf(view) / 2;
    const span = { start: Math.max(0, view.start - margin), end: view.end + margin };
    const values = await service.getSamples(id, span).catch(() => null);
    if (values) this.#fetched = { ...span, perSecond: SAMPLE_RATE, values };
  }

  async #fetchPhones(id: number, view: Span): Promise<void> {
    const phones = await service.getPhoneTimes(id, view).catch(() => []);
    if (view === this.#session.viewport.span) this.phones = phones;
  }
}
