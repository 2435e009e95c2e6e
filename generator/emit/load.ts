import * as runtime from '../../runtime/index.js';
import type { Analysis } from '../model/analysis.js';
import type { Budget } from '../plan/budget.js';
import { planCode } from '../plan/index.js';
import type { LoadedParser } from '../loaded-parser.js';
import { emitFunctionTable } from './api.js';
import { emitMachine } from './machine.js';
import { stripTypes } from './text.js';

/** The functions that a generated module would export, made in memory from the same code. */
export function loadParser(analysis: Analysis, budget?: Budget, lean = false): LoadedParser {
  const code = `'use strict';\n${stripTypes(emitMachine(planCode(analysis, budget), lean))}\nreturn ${emitFunctionTable(lean)};`;
  return new Function(...Object.keys(runtime), code)(...Object.values(runtime)) as LoadedParser;
}
