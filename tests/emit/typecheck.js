import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { Project, ts } from 'ts-morph';

const FOLDER = fileURLToPath(new URL('.', import.meta.url));

/** Everything strict, with neither the DOM's types nor Node's. */
const STRICTEST = {
  target: ts.ScriptTarget.ES2022,
  lib: ['lib.es2022.d.ts'],
  types: [],
  module: ts.ModuleKind.NodeNext,
  strict: true,
  declaration: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  allowUnreachableCode: false,
  allowUnusedLabels: false,
  skipLibCheck: true,
};

/** The compiler's complaints about some files, which it takes to be in this folder. */
export function typecheck(files) {
  const project = new Project({ compilerOptions: STRICTEST });
  for (const [name, text] of Object.entries(files)) project.createSourceFile(FOLDER + name, text);
  return project.getPreEmitDiagnostics().map((diagnostic) => {
    const file = diagnostic.getSourceFile();
    const line = file?.getFullText().split('\n')[diagnostic.getLineNumber() - 1];
    const message = ts.flattenDiagnosticMessageText(diagnostic.compilerObject.messageText, '\n');
    return `${file?.getBaseName()}: ${line?.trim()}: ${message}`;
  });
}

export function fixture(name) {
  return readFileSync(FOLDER + name, 'utf8');
}

/** Runs a module, and returns its exports. */
export function evaluate(code, imports = {}) {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS };
  const exports = {};
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  new Function('exports', 'require', outputText)(exports, (specifier) => imports[specifier]);
  return exports;
}
