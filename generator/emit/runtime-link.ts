// Gives a module its runtime: by an import, or by a copy of the declarations that it needs.

import { namesIn, stringLiteral } from './text.js';

/** A top-level statement of the runtime. No two declare the same name. */
export interface Declaration {
  readonly name: string;
  readonly text: string;
  readonly needs: readonly string[];
}

export interface Runtime {
  /** Each file's after those of the files that it imports. */
  readonly declarations: readonly Declaration[];
  /** What index.ts exports, and whether each is only a type. */
  readonly exports: readonly [name: string, isType: boolean][];
}

function exportsUsedBy(code: string, { exports }: Runtime): [name: string, isType: boolean][] {
  const used = namesIn(code);
  return exports.filter(([name]) => used.has(name));
}

export function importRuntime(code: string, specifier: string, runtime: Runtime): string {
  const names = exportsUsedBy(code, runtime).sort(([a], [b]) => (a < b ? -1 : 1));
  return `import { ${names.map(([name, isType]) => (isType ? `type ${name}` : name)).join(', ')} } from ${stringLiteral(specifier)};\n`;
}

/** The declarations that some code needs, with nothing exported. */
export function inlineRuntime(code: string, runtime: Runtime): string {
  const needed = new Set(exportsUsedBy(code, runtime).map(([name]) => name));
  const { declarations } = runtime;
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  if (byName.size < declarations.length)
    throw new Error('Two declarations in the runtime have one name');
  for (const name of needed) for (const other of byName.get(name)!.needs) needed.add(other);
  return declarations.flatMap(({ name, text }) => (needed.has(name) ? text : [])).join('');
}
