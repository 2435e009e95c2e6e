// A build step: writes `dilgen/runtime` as one file, which Node imports several times faster than
// its parts. A bundler would turn its constants into variables, which V8 does not compile in.

import { writeFileSync } from 'node:fs';
import { Project, ts } from 'ts-morph';
import * as runtime from '../../runtime/index.js';
import { inlineRuntime } from '../emit/runtime-link.js';

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
const source = `${inlineRuntime(project)}\nexport { ${Object.keys(runtime).join(', ')} };\n`;
const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
writeFileSync(
  new URL('../../runtime.js', import.meta.url),
  ts.transpileModule(source, { compilerOptions }).outputText,
);
