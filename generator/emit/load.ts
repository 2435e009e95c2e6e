import { compileFunction } from 'node:vm';
import { Language, Tables } from '../../runtime/index.js';
import type { Analysis } from '../model/analysis.js';
import { planCode } from '../plan/index.js';
import type { Budget } from '../plan/budget.js';
import { emitMachine } from './machine.js';
import { asJavaScript } from './text.js';

/** The parser that a generated module would hold, made in memory from the same code. */
export function loadParser(analysis: Analysis, budget?: Budget): Language {
  const code = `'use strict';\n${asJavaScript(emitMachine(planCode(analysis, budget)))}return language;`;
  return compileFunction(code, ['Tables', 'Language'])(Tables, Language) as Language;
}
