import type { Plan } from '../plan/index.js';
import { emitBuild } from './build-code.js';
import { emitTables } from './pack.js';
import { classifies, emitRun } from './run-code.js';
import { namesIn } from './text.js';

/** All of a module that runs. It needs `Tables` and `Language`, and defines `language`. */
export function emitMachine(plan: Plan): string {
  const code = emitRun(plan) + emitBuild(plan);
  const buffers = namesIn(code).has('input') ? 'window: input, tape' : 'tape';
  return `${emitTables(plan)}const { ${buffers} } = tables;\n\n${code}
    const language = new Language(tables, { run, build, classifies: ${classifies(plan.grammar)} });\n`;
}
