// From a grammar's text to checked BNF: read, check, lower.

import { checkDerivations } from '../check/derivations.js';
import { check, type Lexicon, type Symbols } from '../check/index.js';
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
  const shaped = new Shaper(instantiate(symbols.rules, log), symbols.table, log);
  const canYield = findYielding(shaped.rules);
  checkLabels(shaped.labelled, canYield, log);
  const rules = liftLoops(shaped.rules, canYield);
  const productions = expand(rules, symbols.lexicon.tokens);
  checkDerivations(rules, productions, log);
  if (!symbols.goal || hasErrors(log.diagnostics)) return undefined;

  const goal = shaped.ids.get(symbols.goal.name.text)!;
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
