// Calls the worker. Of several waiting calls of one kind only the last is made, and a worker that is
// stuck on a text which has since changed is replaced.

import type { Calls, Reply, Request } from '../protocol.js';

/** In milliseconds. A new worker starts cold, so it pays to wait a little. */
const PATIENCE = { withOldGrammar: 1000, withOldInput: 5000 };

interface Call extends Request {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: Error) => void;
}

export class Runner {
  readonly #url: string;
  #worker: Worker | undefined;
  #running: { call: Call; since: number } | undefined;
  readonly #waiting = new Map<keyof Calls, Call>();
  #timer: number | undefined;

  constructor(script: string) {
    this.#url = URL.createObjectURL(new Blob([script], { type: 'text/javascript' }));
  }

  /** Gives nothing if a later call has taken its place. */
  call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<Awaited<ReturnType<Calls[Name]>> | undefined> {
    return new Promise((resolve, reject) => {
      this.#waiting.get(name)?.resolve(undefined);
      const call = { name, args, resolve, reject } as Call;
      this.#waiting.set(name, call);
      if (this.#running) this.#limitWait(call);
      else this.#startNext();
    });
  }

  #limitWait({ args: [draft] }: Call): void {
    const { call, since } = this.#running!;
    const [old] = call.args;
    if (call.name === 'module' || (old.grammar === draft.grammar && old.input === draft.input))
      return;
    const patience = PATIENCE[old.grammar === draft.grammar ? 'withOldInput' : 'withOldGrammar'];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(
      () => this.#replaceWorker({ value: undefined }),
      since + patience - performance.now(),
    );
  }

  #startNext(): void {
    const [call] = this.#waiting.values();
    if (!call) return;
    this.#waiting.delete(call.name);
    this.#running = { call, since: performance.now() };
    (this.#worker ??= this.#startWorker()).postMessage({ name: call.name, args: call.args });
  }

  #startWorker(): Worker {
    const worker = new Worker(this.#url);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#finish(data);
    worker.onerror = ({ message }) =>
      this.#replaceWorker({ failure: message ?? 'no worker starts' });
    return worker;
  }

  #replaceWorker(reply: Reply): void {
    this.#worker!.onmessage = this.#worker!.onerror = null;
    this.#worker!.terminate();
    this.#worker = undefined;
    this.#finish(reply);
  }

  #finish(reply: Reply): void {
    clearTimeout(this.#timer);
    if ('value' in reply) this.#running?.call.resolve(reply.value);
    else this.#running?.call.reject(new Error(reply.failure));
    this.#running = undefined;
    this.#startNext();
  }
}
