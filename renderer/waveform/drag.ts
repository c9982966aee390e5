export interface DragHandlers {
  /** Called once the pointer has really moved. */
  move(event: PointerEvent): void;
  drop?(): void;
  /** The pointer was let go where it was pressed. */
  click?(): void;
  cancel?(): void;
}

const SLACK_PIXELS = 3;

/** Follows the pointer from a press until it is let go. Escape calls the drag off. */
export function drag(press: PointerEvent, handlers: DragHandlers): void {
  if (press.button !== 0) return;
  press.stopPropagation();
  const following = new AbortController();
  const options = { signal: following.signal };
  let hasMoved = false;

  function move(event: PointerEvent): void {
    hasMoved ||= Math.abs(event.clientX - press.clientX) > SLACK_PIXELS;
    if (hasMoved) handlers.move(event);
  }

  function end(outcome: 'drop' | 'click' | 'cancel'): void {
    following.abort();
    handlers[outcome]?.();
  }

  window.addEventListener('pointermove', move, options);
  window.addEventListener('pointerup', () => end(hasMoved ? 'drop' : 'click'), options);
  window.addEventListener('pointercancel', () => end('cancel'), options);
  window.addEventListener('keydown', ({ key }) => key === 'Escape' && end('cancel'), options);
}

/** How far across an element the pointer is, from 0 to 1. */
export function shareAcross(element: Element, { clientX }: MouseEvent): number {
  const { left, width } = element.getBoundingClientRect();
  return Math.max(0, Math.min(1, (clientX - left) / width));
}
