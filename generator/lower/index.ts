// From a grammar's text to checked BNF: read, check, lower.

import { checkCycles } from '../check/cycles.js';
import { check, type Lexicon, type Symbols } from '../check/index.js';
import { checkProductive } from '../check/productive.js';
import { hasErrors, type Diagnostic } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';
import { read } from '../read/index.js';
import { LimitExceeded } from '../read/limits.js';
import { Log } from '../read/log.js';
import type { Syntax } from '../read/syntax.js';
import { assemble } from './assemble.js';
import { expand } from './expand.js';
import { instantiate } from './instantiate.js';
import { liftLoops } from './loops.js';
import { keepReached } from './reach.js';
import { Shaper } from './shape.js';
import { checkLabels, findYielding } from './silence.js';

export function buildGrammar(source: string): {
  /** Missing if there are errors. */
  grammar: Grammar | undefined;
  /** There whenever the text could be read, so that its patterns can be checked in the same run. */
  lexicon: Lexicon | undefined;
  diagnostics: Diagnostic[];
} {
  const log = new Log();
  let lexicon: Lexicon | undefined;
  let grammar: Grammar | undefined;
  try {
    const syntax = read(source, log);
    if (syntax) {
      const symbols = check(source, syntax, log);
      lexicon = symbols.lexicon;
      if (!log.garbled) grammar = lower(syntax, symbols, log);
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    log.error(error.span, error.message);
  }
  return { grammar, lexicon, diagnostics: log.diagnostics };
}

function lower(
  { method = 'lalr', expect }: Syntax,
  symbols: Symbols,
  log: Log,
): Grammar | undefined {
  const written = instantiate(symbols.rules, log);
  const shaped = new Shaper(written, symbols.table, log);
  const canYield = findYielding(shaped.rules);
  checkLabels(shaped.labelled, canYield, log);
  const rules = liftLoops(shaped.rules, canYield);
  const goal = symbols.goal && shaped.ids.get(symbols.goal.name.text);
  if (goal === undefined) return undefined;
  const productions = keepReached(rules, expand(rules, symbols.lexicon.tokens), [goal]);
  checkProductive(rules, productions, log);
  checkCycles(written, rules, productions, log);
  if (hasErrors(log.diagnostics)) return undefined;

  return {
    ...symbols.lexicon,
    ...assemble(shaped.rules, rules, productions, goal),
    endModes: [],
    endToken: undefined,
    layout: undefined,
    insertion: undefined,
    method,
    glr: false,
    expect,
  };
}
