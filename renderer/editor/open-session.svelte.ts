import type { Recording } from '../../core/service/api/recordings.ts';
import { project } from '../shell/index.ts';
import { showError } from '../ui/index.ts';
import { registerTyping } from './pending-typing.ts';
import { Session } from './session.svelte.ts';

const RETRY_MS = 5000;

/** A session outlives its screen: `close` lets go of it only once all typing is saved. */
export function openSession(recording: Recording): {
  session: Session;
  close: () => Promise<void>;
} {
  let session!: Session;
  const disposeState = $effect.root(() => {
    session = new Session(recording);
  });
  const stopFollowing = session.transcript.follow();
  const unregister = registerTyping(() => session.text.flush());

  async function close(): Promise<void> {
    session.player.dispose();
    for (let tries = 0; project.recordings.some(({ id }) => id === recording.id); tries++) {
      try {
        await session.text.flush();
        break;
      } catch (error) {
        if (tries === 0) showError(error);
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    unregister();
    stopFollowing();
    session.text.destroy();
    disposeState();
  }

  return { session, close };
}
