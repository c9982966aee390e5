import { messageOf } from '../errors.ts';

const CLEAR_LINE = '\r\u001b[K';
const REDRAW_MILLISECONDS = 100;
const LOG_MILLISECONDS = 10_000;

let isSilenced = false;
let progressShown = false;
let progressAt = Date.now();

/** Redraws one line on a terminal. In a log it adds a line every ten seconds at most. */
export function showProgress(label: string, progress: number | null): void {
  const { isTTY, columns } = process.stderr;
  if (Date.now() - progressAt < (isTTY ? REDRAW_MILLISECONDS : LOG_MILLISECONDS)) return;
  progressAt = Date.now();
  const line = progress === null ? label : `${Math.floor(progress * 100)}% ${label}`;
  process.stderr.write(isTTY ? CLEAR_LINE + line.slice(0, (columns || 80) - 1) : `${line}\n`);
  progressShown = isTTY;
}

export function endProgress(): void {
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

/** A message for the person, on standard error. */
export function tell(message: string): void {
  endProgress();
  if (!isSilenced) process.stderr.write(`${message}\n`);
}

/** After an interrupt, the failures of the work that it cut short are no news. */
export function silence(): void {
  endProgress();
  isSilenced = true;
}

export function warn(message: string): void {
  tell(`earmark: warning: ${message}`);
}

/** A result was written, but part of its input could not be read. */
export function reportIncomplete(message: string): void {
  warn(message);
  process.exitCode ||= 2;
}

/** A result, on standard output. Resolves once it is written. */
export function print(result: string | Uint8Array): Promise<void> {
  endProgress();
  return new Promise((resolve) => process.stdout.write(result, () => resolve()));
}

/** Says what went wrong in one line and sets the exit status, so that a batch can go on. */
export function reportFailure(error: unknown): void {
  tell(`earmark: ${messageOf(error).replace(/\s*[\r\n]\s*/g, ' ')}`);
  if (process.env.EARMARK_DEBUG && error instanceof Error) tell(error.stack ?? '');
  process.exitCode = 1;
}
