// Gives a module its runtime: by an import, or by a copy of the runtime's own source.

import { readFileSync } from 'node:fs';
import { Node, type Project } from 'ts-morph';
import { stringLiteral } from './text.js';

/** The source is shipped beside dist/. */
const RUNTIME_FOLDER = new URL('../../../runtime/', import.meta.url);

const PUBLIC_TYPES = ['Checkpoint', 'Chunk', 'Position', 'Repair', 'Source'];
const USED_TYPES = [
  'Abortable',
  'BuildState',
  'PushParser',
  'RecognizeOptions',
  'Registers',
  'ScannedToken',
  'ScanOptions',
  'Spanned',
];

export const RUNTIME_EXPORTS = `export { ParseError };\nexport type { ${PUBLIC_TYPES.join(', ')} };\n`;

export function importRuntime(specifier: string): string {
  const types = [...PUBLIC_TYPES, ...USED_TYPES].sort().map((name) => `type ${name}`);
  return `import { Language, ParseError, Tables, ${types.join(', ')} } from ${stringLiteral(specifier)};\n`;
}

/** The runtime's files as one, each after those that it imports, with nothing exported. */
export function inlineRuntime(project: Project): string {
  const seen = new Set<string>();
  const texts: string[] = [];
  (function add(name: string): void {
    seen.add(name);
    const source = readFileSync(new URL(name, RUNTIME_FOLDER), 'utf8').replaceAll('\r\n', '\n');
    const kept = project
      .createSourceFile(name, source)
      .getStatements()
      .filter((statement) => {
        if (!Node.isImportDeclaration(statement) && !Node.isExportDeclaration(statement))
          return true;
        const imported = statement.getModuleSpecifierValue()!.replace(/^\.\/(.*)\.js$/, '$1.ts');
        if (!seen.has(imported)) add(imported);
        return false;
      });
    texts.push(kept.map((statement) => statement.getFullText().replace(/^export /m, '')).join(''));
  })('index.ts');
  return texts.join('\n');
}
