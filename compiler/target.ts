import type { BuiltinSymbol } from './ir/builtins.js';
import type { Procedure } from './ir/ir.js';

/** What is known of a module only at its end. */
export interface ModuleSummary {
  /** The symbols of the module's own functions that take the place of built-ins. */
  readonly replacements: ReadonlyMap<BuiltinSymbol, string>;
  readonly main: { readonly symbol: string; readonly hasResult: boolean } | null;
}

/** Turns one module's procedures into text, one at a time. */
export interface Target {
  /** Whether a loop is worth copying to be rid of its index checks. */
  readonly versionsLoops: boolean;
  add(procedure: Procedure): void;
  finish(summary: ModuleSummary): void;
  /** The text made since the last call. */
  take(): Uint8Array;
}
