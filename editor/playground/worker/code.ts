// The generated module and its types, as `dilgen` writes them with prettier's defaults.

import { assembleModule } from '../../../generator/emit/assemble-module.js';
import { declareNodeTypes, type TypeDeclaration } from '../../../generator/emit/node-types.js';
import type { Runtime } from '../../../generator/emit/runtime-link.js';
import type { Analysis } from '../../../generator/model/analysis.js';
import { printTypes } from './print-types.js';

/** The build puts it in. */
declare const RUNTIME: Runtime;

export function typesOf({ grammar }: Analysis): Promise<string> {
  // The long list of tokens would push the nodes out of sight.
  const isLast = ({ name }: TypeDeclaration): number => Number(/^(Token|Hook)Name$/.test(name));
  return format(printTypes(declareNodeTypes(grammar).sort((a, b) => isLast(a) - isLast(b))));
}

export function moduleOf(analysis: Analysis, name: string): Promise<string> {
  const options = { name: name.normalize(), runtime: undefined };
  return format(assembleModule(analysis, options, { runtime: RUNTIME, printTypes }));
}

/** Prettier is in the bundle, but is not started until it is needed. */
async function format(code: string): Promise<string> {
  const [prettier, babel, estree] = await Promise.all([
    import('prettier/standalone'),
    import('prettier/plugins/babel'),
    import('prettier/plugins/estree'),
  ]);
  return prettier.format(code, { parser: 'babel-ts', plugins: [babel, estree as object] });
}
