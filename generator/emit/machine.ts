import type { Plan } from '../plan/index.js';
import { Arrays } from './arrays.js';
import { emitBuild } from './build-code.js';
import { emitTables } from './pack.js';
import { classifies, emitRun } from './run-code.js';

/** All of a module that runs. It needs `Tables` and `Language`, and defines `language`. */
export function emitMachine(plan: Plan): string {
  const arrays = new Arrays();
  const functions = emitRun(plan, arrays) + emitBuild(plan);
  return `${emitTables(plan)}\n${arrays.declaration}\n${functions}
    const language = new Language(tables, { run, build, classifies: ${classifies(plan.grammar)} });\n`;
}
