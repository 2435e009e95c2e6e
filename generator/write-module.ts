// The last stage: the emitted module in the target's language, formatted as the user's own code is.
// Importing this file loads ts-morph, which is slow.

import { basename, extname } from 'node:path';
import { emitHeader } from './emit/header.js';
import { emitModule } from './emit/module.js';
import { formatCode } from './formatter.js';
import type { Analysis } from './model/analysis.js';
import { TARGETS, type Target } from './targets.js';
import { toDeclarations, toJavaScript } from './transpile.js';

export interface ModuleOptions {
  readonly grammarPath: string;
  /** Decides which prettier settings apply. Without it, the defaults do. */
  readonly outputPath: string | undefined;
  readonly runtime: string | undefined;
  readonly target: Target;
  readonly lean: boolean;
  readonly onProgress?: (stage: string) => void;
  readonly onWarning: (message: string) => void;
}

export interface Module {
  readonly code: string;
  /** Only beside JavaScript. */
  readonly declarations?: string;
}

export async function writeModule(analysis: Analysis, options: ModuleOptions): Promise<Module> {
  const {
    grammarPath,
    outputPath,
    runtime,
    target,
    lean,
    onProgress = () => {},
    onWarning,
  } = options;
  // File systems differ in how they spell accents, and the output must not.
  const name = basename(grammarPath).normalize();
  const source = await emitModule(analysis, { name, runtime, lean, onProgress });
  onProgress('formatting');
  // `babel-ts` gives the same text as `typescript`, in two thirds of the time.
  if (target === 'ts') return { code: await formatCode(source, 'babel-ts', outputPath, onWarning) };

  // The compiler would put "use strict" before the header, or drop it with the first statement.
  const header = emitHeader(name);
  const body = source.replace(header, '');
  const code = `${header}\n${toJavaScript(body, target)}`;
  const declarations = `${header}\n${toDeclarations(body)}`;
  const declarationsPath = outputPath
    ?.slice(0, outputPath.length - extname(outputPath).length)
    .concat(TARGETS[target].declarations);
  return {
    code: await formatCode(code, 'babel', outputPath, onWarning),
    declarations: await formatCode(declarations, 'babel-ts', declarationsPath, () => {}),
  };
}
