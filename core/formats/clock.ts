export function milliseconds(seconds: number): number {
  return Math.round(seconds * 1000);
}

export function roundToThousandths(value: number): number {
  return milliseconds(value) / 1000;
}

/** `01:02:03`, followed by the milliseconds where a decimal mark is given. */
export function formatClock(seconds: number, decimalMark?: '.' | ','): string {
  const total = milliseconds(seconds);
  const whole = Math.floor(total / 1000);
  const clock = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');
  return decimalMark ? `${clock}${decimalMark}${String(total % 1000).padStart(3, '0')}` : clock;
}

/** Source of a regular expression for `2:03`, `01:02:03.5` and `01:02:03,500`. */
export const CLOCK = String.raw`(?:\d{1,3}:)?\d{1,3}:\d{1,2}(?:[.,]\d{1,9})?`;

/** Takes what `CLOCK` matches. */
export function parseClock(clock: string): number {
  const parts = clock.replace(',', '.').split(':').map(Number);
  return roundToThousandths(parts.reduce((seconds, part) => seconds * 60 + part, 0));
}
