// Plain JavaScript and declarations, made from a TypeScript module by TypeScript's own compiler.

import { Project, ts } from 'ts-morph';

/** The compiler drops blank lines, but keeps comments. */
const BLANK_LINE = '// dilgen: blank line';

export function toJavaScript(source: string, target: 'js' | 'cjs'): string {
  const module = target === 'js' ? ts.ModuleKind.ES2022 : ts.ModuleKind.CommonJS;
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module };
  return keepingBlankLines(
    source,
    (marked) => ts.transpileModule(marked, { compilerOptions }).outputText,
  );
}

/** What the module exports, and only those of its other names that the exports need. */
export function toDeclarations(source: string): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      lib: ['lib.es2022.d.ts'],
      strict: true,
      declaration: true,
      noCheck: true,
    },
  });
  return keepingBlankLines(source, (marked) => {
    project.createSourceFile('module.ts', marked);
    const result = project.emitToMemory({ emitOnlyDtsFiles: true });
    const [file] = result.getFiles();
    if (file) return forOlderTypeScript(file.text);
    throw new Error(project.formatDiagnosticsWithColorAndContext(result.getDiagnostics()));
  });
}

/** The compiler infers types such as `Int32Array<ArrayBuffer>`, which are errors before 5.7. */
export function forOlderTypeScript(declarations: string): string {
  return declarations.replace(/(?<=\dArray|DataView)<ArrayBuffer(Like)?>/g, '');
}

function keepingBlankLines(source: string, compile: (marked: string) => string): string {
  const compiled = compile(source.replace(/\n\n+/g, `\n${BLANK_LINE}\n`));
  return compiled.replace(new RegExp(`${BLANK_LINE}$`, 'gm'), '');
}
