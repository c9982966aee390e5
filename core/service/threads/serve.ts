import { parentPort } from 'node:worker_threads';
import { CancelledError, packError, type JobReply, type JobRequest } from './messages.ts';
import type { JobControl, Jobs } from './thread.ts';

/** Offers `jobs` to the `Thread` that started this worker. Unless told, they may interleave. */
export function serveJobs(jobs: Jobs, { oneAtATime = false }: { oneAtATime?: boolean } = {}): void {
  const port = parentPort;
  if (!port) throw new Error('This script runs only as a worker thread.');
  const reply = (message: JobReply): void => port.postMessage(message);
  const run = async ({ id, job, input, cancelled }: JobRequest): Promise<void> => {
    const throwIfCancelled = (): void => {
      if (Atomics.load(cancelled, 0) !== 0) throw new CancelledError();
    };
    const control: JobControl = {
      throwIfCancelled,
      report(progress, message) {
        throwIfCancelled();
        reply({ id, type: 'progress', progress, message });
      },
    };
    try {
      throwIfCancelled();
      reply({ id, type: 'result', result: await jobs[job](input as never, control) });
    } catch (error) {
      reply({ id, type: 'error', error: packError(error) });
    }
  };
  let previous = Promise.resolve();
  port.on('message', (request: JobRequest) => {
    previous = oneAtATime ? previous.then(() => run(request)) : run(request);
  });
}
