import type { Plan } from '../plan/index.js';
import { emitBuild } from './build-code.js';
import { emitTables } from './pack.js';
import { classifies, emitRun } from './run-code.js';

/** All of a module that runs. It needs `Tables` and `Language`, and defines `language`. */
export function emitMachine(plan: Plan): string {
  return `${emitTables(plan)}\n${emitRun(plan)}${emitBuild(plan)}
    const language = new Language(tables, { run, build, classifies: ${classifies(plan.grammar)} });\n`;
}
