import type { Span } from '../../core/transcript/types.ts';
import { clamp, lengthOf } from './geometry.ts';

const FEWEST_SECONDS = 0.1;
/** Beyond this, words are too small to tell apart, and the overview strip serves better. */
const MOST_SECONDS = 120;
const USUAL_SECONDS = 6;
/** The share of the view kept before a place that is brought into it. */
const LEAD_IN = 0.25;

/** The stretch of a recording that the waveform shows. */
export class Viewport {
  readonly #duration: () => number;
  #start = $state(0);
  #seconds = $state(USUAL_SECONDS);

  readonly seconds: number = $derived.by(() => Math.min(this.#seconds, this.#longest));
  readonly start: number = $derived.by(() =>
    clamp(this.#start, 0, this.#duration() - this.seconds),
  );
  readonly span: Span = $derived({ start: this.start, end: this.start + this.seconds });

  constructor(duration: () => number) {
    this.#duration = duration;
  }

  get canZoomIn(): boolean {
    return this.seconds > FEWEST_SECONDS;
  }

  get canZoomOut(): boolean {
    return this.seconds < this.#longest;
  }

  get #longest(): number {
    return clamp(this.#duration() || USUAL_SECONDS, FEWEST_SECONDS, MOST_SECONDS);
  }

  holds(time: number): boolean {
    return this.span.start <= time && time <= this.span.end;
  }

  scrollTo(start: number): void {
    this.#start = start;
  }

  /** Keeps `around` where it is on the screen, or else the middle of the view. */
  zoom(factor: number, around: number): void {
    const pivot = this.holds(around) ? around : this.start + this.seconds / 2;
    const share = (pivot - this.start) / this.seconds;
    this.#seconds = clamp(this.seconds / factor, FEWEST_SECONDS, this.#longest);
    this.#start = pivot - share * this.seconds;
  }

  fit(span: Span): void {
    this.#seconds = clamp(lengthOf(span) * 1.6, FEWEST_SECONDS, this.#longest);
    this.#start = span.start - Math.max(0, this.seconds - lengthOf(span)) / 2;
  }

  /** Turns the page only when the span is out of view. */
  reveal(span: Span): void {
    const room = Math.max(0, this.seconds - lengthOf(span));
    if (this.holds(span.start) && (room === 0 || this.holds(span.end))) return;
    this.#start = span.start - room * LEAD_IN;
  }

  /** Turns the page just before a running playhead leaves it. */
  follow(time: number): void {
    const margin = this.seconds * 0.04;
    if (!this.holds(time) || !this.holds(time + margin)) this.#start = time - margin;
  }
}
