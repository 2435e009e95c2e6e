// Cuts the runtime's source into its declarations.

import { readFileSync } from 'node:fs';
import { ts } from 'ts-morph';
import type { Declaration, Runtime } from './runtime-link.js';

/** The source is shipped beside dist/. */
const RUNTIME_FOLDER = new URL('../../../runtime/', import.meta.url);

const PUBLIC_FILES = /\/(types|parse-error)\.ts$/;

let cached: Runtime | undefined;

export function readRuntime(): Runtime {
  return (cached ??= readFiles());
}

function nameOf(statement: ts.Statement): string {
  const named = ts.isVariableStatement(statement)
    ? statement.declarationList.declarations[0]!
    : (statement as ts.DeclarationStatement);
  return (named.name as ts.Identifier).text;
}

/** The names that a node refers to, which are not those of members. */
function referencesIn(node: ts.Node, names = new Set<string>()): Set<string> {
  if (ts.isIdentifier(node)) names.add(node.text);
  const member = ts.isShorthandPropertyAssignment(node)
    ? undefined
    : (node as ts.NamedDeclaration).name;
  ts.forEachChild(node, (child) => {
    if (child !== member || !ts.isIdentifier(child)) referencesIn(child, names);
  });
  return names;
}

/** Comments stay only where an editor shows them to users. The rest are for readers of runtime/. */
function textOf(statement: ts.Statement, file: ts.SourceFile): string {
  if (PUBLIC_FILES.test(file.fileName))
    return `\n\n${statement
      .getFullText(file)
      .trim()
      .replace(/^\/\/.*\n+/, '')}`;
  const text = statement
    .getText(file)
    .replace(/^ *(\/\/.*|\/\*\*.*\*\/)\n|^ *\/\*\*\n[^]*?\*\/\n/gm, '');
  return `${text.includes('\n') ? '\n\n' : '\n'}${text}`;
}

function readFiles(): Runtime {
  const seen = new Set<string>();
  const declarations: Declaration[] = [];
  const exports = new Map<string, boolean>();
  (function add(url: URL): void {
    seen.add(url.href);
    const source = readFileSync(url, 'utf8').replaceAll('\r\n', '\n');
    const file = ts.createSourceFile(url.href, source, ts.ScriptTarget.Latest);
    const inScope = new Set<string>();
    const own = file.statements.filter((statement) => {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
        return inScope.add(nameOf(statement));
      const imported = new URL(
        (statement.moduleSpecifier as ts.StringLiteral).text.replace(/js$/, 'ts'),
        url,
      );
      if (!seen.has(imported.href)) add(imported);
      const isImport = ts.isImportDeclaration(statement);
      const { elements } = (
        isImport ? statement.importClause!.namedBindings : statement.exportClause
      ) as ts.NamedExports;
      for (const { name, isTypeOnly } of elements) {
        if (isImport) inScope.add(name.text);
        else exports.set(name.text, isTypeOnly || statement.isTypeOnly);
      }
      return false;
    });
    for (const statement of own) {
      const needs = [...referencesIn(statement)].filter((name) => inScope.has(name));
      const text = textOf(statement, file).replace(/^export /m, '');
      declarations.push({
        name: nameOf(statement),
        text,
        needs,
      });
    }
  })(new URL('index.ts', RUNTIME_FOLDER));
  return { declarations, exports: [...exports] };
}
