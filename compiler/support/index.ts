// The run-time support that each module carries. It is written once, in the IR, and each back end
// compiles it like any other code, with unwinding tables.

import type { ModuleSummary } from '../target.js';
import { defineAllocation } from './allocation.js';
import { defineBuiltins } from './builtins.js';
import { defineFailures } from './failures.js';
import { Library } from './library.js';
import { defineOverflowHandling } from './overflow.js';
import type { Routine } from './routine.js';
import type { System } from './system.js';

export function buildSupport(
  system: System,
  fileName: string,
  { main, replacements }: ModuleSummary,
): Library {
  const library = new Library();
  if (main !== null) {
    const start = (r: Routine): void => {
      const status = r.call(main.symbol, []);
      r.return(main.hasResult ? status : 0);
    };
    // Weak, so that a C program's own `main` wins.
    library.define('main', start, 'weak');
  }
  defineBuiltins(library, system, (symbol) => replacements.has(symbol));
  defineAllocation(library);
  defineFailures(library, system, fileName);
  defineOverflowHandling(library, system);
  return library;
}
