// Puts a module's text together. It needs neither Node nor ts-morph, so the playground runs it too.

import type { Analysis } from '../model/analysis.js';
import type { Budget } from '../plan/budget.js';
import { planCode } from '../plan/index.js';
import { emitCommonTypes } from './api-types.js';
import { emitFunctions } from './api.js';
import { emitHeader } from './header.js';
import { emitMachine } from './machine.js';
import { declareNodeTypes, type TypeDeclaration } from './node-types.js';
import { importRuntime, inlineRuntime, type Runtime } from './runtime-link.js';

export interface ModuleOptions {
  /** The grammar's file name, with no folder. */
  readonly name: string;
  /** What to import the runtime from. Without it, the module holds a copy. */
  readonly runtime: string | undefined;
  readonly lean?: boolean | undefined;
  readonly onProgress?: (stage: string) => void;
  readonly budget?: Budget;
}

export interface Host {
  readonly runtime: Runtime;
  printTypes(declarations: readonly TypeDeclaration[]): string;
}

export function assembleModule(analysis: Analysis, options: ModuleOptions, host: Host): string {
  const { name, runtime, lean = false, onProgress } = options;
  const { grammar } = analysis;
  onProgress?.('writing the types');
  const api = [
    `export { ParseError };\nexport type { Chunk, Position, Repair, SourceLocation${lean ? '' : ', Checkpoint, Completion, Match, Source'} };\n`,
    host.printTypes(declareNodeTypes(grammar)),
    emitCommonTypes(grammar, lean),
    emitFunctions(grammar, lean),
  ].join('\n');
  onProgress?.('writing the scanner and the parser');
  const machine = emitMachine(planCode(analysis, options.budget), lean, runtime !== undefined);
  const parts =
    runtime === undefined
      ? [
          api,
          `// The parts of dilgen's runtime that this grammar needs.${inlineRuntime(api + machine, host.runtime)}\n`,
        ]
      : [importRuntime(api + machine, runtime, host.runtime), api];
  return [emitHeader(name), ...parts, machine].join('\n');
}
