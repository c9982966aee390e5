import { messageOf } from '../../core/errors.ts';
import { CancelledError } from '../../core/service/threads/messages.ts';
import { showError } from '../ui/index.ts';

/** Only an error's message reaches the window. */
export function isCancellation(error: unknown): boolean {
  return messageOf(error) === new CancelledError().message;
}

/** Like `attempt`, for work that a person can cancel: that is no failure to tell them of. */
export async function attemptTask<T>(action: () => Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!isCancellation(error)) showError(error);
    return undefined;
  }
}
