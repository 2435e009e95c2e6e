import { Project } from 'ts-morph';
import type { Analysis } from '../model/analysis.js';
import { planCode } from '../plan/index.js';
import type { Budget } from '../plan/budget.js';
import { COMMON_TYPES, FUNCTIONS } from './api.js';
import { emitHeader } from './header.js';
import { emitMachine } from './machine.js';
import { declareNodeTypes } from './node-types.js';
import { importRuntime, inlineRuntime, RUNTIME_EXPORTS } from './runtime-link.js';
import { asTypeScript } from './text.js';

export interface ModuleOptions {
  /** The grammar's file name, with no folder. */
  readonly name: string;
  /** What to import the runtime from. Without it, the module holds a copy. */
  readonly runtime: string | undefined;
  readonly onProgress?: (stage: string) => void;
  readonly budget?: Budget;
}

/** The text of a generated module, before formatting. */
export async function emitModule(analysis: Analysis, options: ModuleOptions): Promise<string> {
  const { name, runtime, onProgress } = options;
  onProgress?.('writing the types');
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const statements = declareNodeTypes(analysis.grammar);
  const nodeTypes = project.createSourceFile('nodes.d.ts', { statements }).getFullText();
  onProgress?.('writing the scanner and the parser');
  const machine = asTypeScript(emitMachine(planCode(analysis, options.budget)));
  return [
    emitHeader(name),
    runtime === undefined ? '' : importRuntime(runtime),
    RUNTIME_EXPORTS,
    nodeTypes,
    COMMON_TYPES,
    FUNCTIONS,
    runtime === undefined
      ? `// The runtime, which is the same for every grammar.\n${inlineRuntime(project)}`
      : '',
    machine,
  ].join('\n');
}
