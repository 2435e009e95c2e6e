// Keeps the draft in the browser. Each tab has its own, and a new tab starts from the latest.

import type { Draft } from '../protocol.js';
import { asDraft } from './link.js';

/** Merely naming one throws where the user has blocked storage. */
const STORAGES = ['sessionStorage', 'localStorage'] as const;

export class Store {
  readonly #key: string;

  /** A page that is written again with another grammar must not show the old one's draft. */
  constructor(builtIn: Draft) {
    let hash = 0;
    for (const character of JSON.stringify(builtIn)) {
      hash = (Math.imul(hash, 31) + character.codePointAt(0)!) | 0;
    }
    this.#key = `dilgen ${location.pathname} ${hash}`;
  }

  load(): Draft | undefined {
    return STORAGES.map((name) =>
      attempt(() => asDraft(JSON.parse(window[name].getItem(this.#key) ?? 'null'))),
    ).find(Boolean);
  }

  /** Whether a reload would bring it back. */
  save(draft: Draft): boolean {
    const text = JSON.stringify(draft);
    const [inTab] = STORAGES.map((name) =>
      attempt(() => (window[name].setItem(this.#key, text), true)),
    );
    return inTab ?? false;
  }
}

export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
