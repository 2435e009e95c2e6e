import { Project } from 'ts-morph';
import type { Analysis } from '../model/analysis.js';
import type { Budget } from '../plan/budget.js';
import { planCode } from '../plan/index.js';
import { emitCommonTypes } from './api-types.js';
import { emitFunctions } from './api.js';
import { emitHeader } from './header.js';
import { emitMachine } from './machine.js';
import { declareNodeTypes } from './node-types.js';
import { importRuntime, inlineRuntime } from './runtime-link.js';

export interface ModuleOptions {
  /** The grammar's file name, with no folder. */
  readonly name: string;
  /** What to import the runtime from. Without it, the module holds a copy. */
  readonly runtime: string | undefined;
  readonly lean?: boolean | undefined;
  readonly onProgress?: (stage: string) => void;
  readonly budget?: Budget;
}

/** The text of a generated module, before formatting. */
export async function emitModule(analysis: Analysis, options: ModuleOptions): Promise<string> {
  const { name, runtime, lean = false, onProgress } = options;
  const { grammar } = analysis;
  onProgress?.('writing the types');
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const statements = declareNodeTypes(grammar);
  const api = [
    `export { ParseError };\nexport type { Chunk, Position, Repair${lean ? '' : ', Checkpoint, Source'} };\n`,
    project.createSourceFile('nodes.d.ts', { statements }).getFullText(),
    emitCommonTypes(grammar, lean),
    emitFunctions(grammar, lean),
  ].join('\n');
  onProgress?.('writing the scanner and the parser');
  const machine = emitMachine(planCode(analysis, options.budget), lean);
  const parts =
    runtime === undefined
      ? [
          api,
          `// The parts of dilgen's runtime that this grammar needs.${inlineRuntime(api + machine)}\n`,
        ]
      : [importRuntime(api + machine, runtime), api];
  return [emitHeader(name), ...parts, machine].join('\n');
}
