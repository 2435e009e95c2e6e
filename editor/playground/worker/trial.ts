// One input under one grammar, and the bounds on what is shown of it.

import type { LoadedParser } from '../../../generator/loaded-parser.js';
import type { Analysis } from '../../../generator/model/analysis.js';

export interface Trial {
  readonly analysis: Analysis;
  readonly parser: LoadedParser;
  readonly input: string;
  readonly options: { readonly start: string | undefined };
}

/** Browsers can't scroll through many more. */
export const MAX_ROWS = 500_000;
export const MAX_TRACE_LINES = 100_000;
/** An input with this many is given up on. */
export const MAX_ERRORS = 500;

/** Numbers names in the order of their coming. */
export class NameTable {
  readonly #ids = new Map<string, number>();

  get names(): string[] {
    return [...this.#ids.keys()];
  }

  idOf(name: string): number {
    if (!this.#ids.has(name)) this.#ids.set(name, this.#ids.size);
    return this.#ids.get(name)!;
  }
}

export function packColumns<Name extends string>(
  columns: Record<Name, number[]>,
): Record<Name, Int32Array> {
  const packed = Object.entries<number[]>(columns).map(([name, all]) => [
    name,
    new Int32Array(all),
  ]);
  return Object.fromEntries(packed) as Record<Name, Int32Array>;
}

export function emptyColumns<Name extends string>(...names: Name[]): Record<Name, number[]> {
  return Object.fromEntries(names.map((name) => [name, [] as number[]])) as Record<Name, number[]>;
}
