import type { Place } from '../../../core/service/api/editing.ts';
import { middleOf } from '../../../core/transcript/tokens.ts';
import type { Span, Token, WordClass } from '../../../core/transcript/types.ts';
import { service } from '../../connection/index.ts';
import type { MarkKind } from '../actions.ts';
import { panels } from '../panels/panels.svelte.ts';
import { preferences } from '../preferences.svelte.ts';
import type { Session } from '../session.svelte.ts';
import { tokensWithin, type PlacedToken } from '../text/layout.ts';
import { neighbourOf, reviewQueue, widened } from './queue.ts';

/** Walks through a recording's unknown and doubtful places, and sends the answers. */
export class Review {
  /** The answer field has the focus, or is to get it. */
  isAnswering = $state(false);
  /** The last place was answered. The focus stays in the panel, where one Enter too many is safe. */
  hasJustEnded = $state(false);
  /** Counts the places opened, so that the field starts afresh at each. */
  visits = $state(0);
  readonly #session: Session;
  /** Answered places leave the queue at once, without waiting for the service. */
  #answered = $state.raw<Place[]>([]);
  #widened = $state.raw<{ place: PlacedToken; selection: Span | null } | null>(null);

  readonly queue: PlacedToken[] = $derived.by(() => {
    const all = reviewQueue(this.#session.transcript.layout, preferences.reviewOrder);
    return all.filter((place) => !this.#answered.some((answered) => holds(answered, place)));
  });

  /** The place at the selection. One that learning settles stays while it is being answered. */
  readonly current: PlacedToken | undefined = $derived.by(() => {
    const { selection, transcript } = this.#session;
    if (!selection) return undefined;
    if (this.isWidened) return this.#widened?.place;
    const isHere = ({ paragraph, token }: PlacedToken): boolean =>
      (selection.segmentId ?? paragraph.segment.id) === paragraph.segment.id &&
      token.start <= middleOf(selection) &&
      middleOf(selection) <= token.end;
    const queued = this.queue.find(isHere);
    if (queued || !this.isAnswering) return queued;
    const covered = tokensWithin(transcript.layout, selection);
    return covered.find(isHere) ?? covered[0];
  });

  constructor(session: Session) {
    this.#session = session;
  }

  get isWidened(): boolean {
    return this.#widened?.selection === this.#session.selection;
  }

  /** Takes the word before or after into the current place, to answer for both at once. */
  widen(direction: 1 | -1): void {
    if (!this.current) return;
    const place = widened(this.current, direction);
    this.#session.select(this.#session.placeOf(place));
    this.#widened = { place, selection: this.#session.selection };
    this.#session.playInContext(place.token);
  }

  /** Opens the next or previous place; from the text, the one at the caret comes first. */
  step(direction: 1 | -1): void {
    const { current, isAnswering } = this;
    if (current && !isAnswering && direction > 0) return this.open(current);
    this.#stepFrom(current?.token, direction);
  }

  open(place: PlacedToken): void {
    this.#session.select(this.#session.placeOf(place));
    this.#session.playInContext(place.token);
    this.isAnswering = true;
    this.visits++;
    panels.showsLearned = false;
  }

  /** Puts `text` at the current place and at any repeats, and goes on. */
  resolve(text: string, options: { wordClass?: WordClass; repeats: Place[] }): void {
    const { wordClass, repeats } = options;
    this.#answer(repeats, (places) => service.resolve(places, text.trim(), { wordClass }));
  }

  confirm(): void {
    this.#answer([], (places) => service.confirm(places));
  }

  mark(kind: MarkKind): void {
    this.#answer([], (places) => service.mark(places, kind));
  }

  leave(): void {
    this.isAnswering = false;
    this.#widened = null;
    this.#session.text.focus();
  }

  #answer(repeats: Place[], send: (places: Place[]) => Promise<void>): void {
    const { current } = this;
    if (!current) return;
    const places = [this.#session.placeOf(current), ...repeats];
    this.#answered = [...this.#answered, ...places];
    void this.#session
      .edit(() => send(places))
      .then(() => (this.#answered = this.#answered.filter((place) => !places.includes(place))));
    this.#stepFrom(current.token, 1);
  }

  #stepFrom(token: Token | undefined, direction: 1 | -1): void {
    const order = preferences.reviewOrder;
    const time = this.#session.selection?.start ?? 0;
    const caret: Token = { kind: 'alt', text: '', start: time - 0.001, end: time, confidence: 0 };
    const isFromTop = !token && order === 'errors';
    const next = isFromTop
      ? this.queue[0]
      : neighbourOf(this.queue, token ?? caret, { order, direction });
    if (next) return this.open(next);
    this.hasJustEnded = this.isAnswering;
    this.isAnswering = false;
    this.#widened = null;
  }
}

function holds(place: Place, { paragraph, token }: PlacedToken): boolean {
  const middle = middleOf(token);
  return place.segmentId === paragraph.segment.id && place.start <= middle && middle <= place.end;
}
