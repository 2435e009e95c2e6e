// Runs `check` on another thread, so that a slow grammar never holds up a completion.

import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Job, Verdict } from './check.js';

export class Checker {
  readonly #script: string;
  #worker: Worker | undefined;

  /** `script` answers each `Job` with a `Verdict`. */
  constructor(script: string) {
    this.#script = script;
  }

  /** One at a time. If it is aborted or fails, its thread is ended. */
  async run(job: Job, signal: AbortSignal): Promise<Verdict> {
    const worker = (this.#worker ??= new Worker(this.#script));
    worker.postMessage(job);
    try {
      return (await once(worker, 'message', { signal }))[0] as Verdict;
    } catch (error) {
      this.#worker = undefined;
      void worker.terminate();
      throw error;
    }
  }
}
