import { retrainLanguageModel } from '../language/training.ts';
import type { Workspace } from '../workspace.ts';

/** Corrections come in bursts, and one training serves them all. */
const QUIET_MILLISECONDS = 3000;

/** Trains the project's language model again once the person has paused. */
export class Retraining {
  readonly #workspace: Workspace;
  #timer: NodeJS.Timeout | undefined;
  #abort = new AbortController();
  #running: Promise<void> = Promise.resolve();

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#start(), QUIET_MILLISECONDS).unref();
  }

  /** Does not wait for the pause. */
  async settled(): Promise<void> {
    if (this.#timer) this.#start();
    await this.#running;
  }

  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#abort.abort();
    await this.#running;
    this.#abort = new AbortController();
  }

  #start(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { signal } = this.#abort;
    this.#running = this.#running
      .then(() => retrainLanguageModel(this.#workspace, signal))
      .catch((error) => this.#workspace.warn(error, 'The language model was not retrained'));
  }
}
