import { Project, StructureKind, type StatementStructures } from 'ts-morph';
import type { Analysis } from '../model/analysis.js';
import { assembleModule, type ModuleOptions } from './assemble-module.js';
import type { TypeDeclaration } from './node-types.js';
import { readRuntime } from './read-runtime.js';

/** The text of a generated module, before formatting. */
export async function emitModule(analysis: Analysis, options: ModuleOptions): Promise<string> {
  return assembleModule(analysis, options, { runtime: readRuntime(), printTypes });
}

function printTypes(declarations: readonly TypeDeclaration[]): string {
  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const statements = declarations.map((each): StatementStructures =>
    'type' in each
      ? { ...each, kind: StructureKind.TypeAlias }
      : { ...each, kind: StructureKind.Interface },
  );
  return project.createSourceFile('nodes.d.ts', { statements }).getFullText();
}
