// From a grammar's text to checked BNF: read, check, lower.

import { checkCycles } from '../check/cycles.js';
import { check, type Lexicon, type Symbols } from '../check/index.js';
import { checkProductive } from '../check/productive.js';
import { hasErrors, type Diagnostic } from '../model/diagnostic.js';
import type { Sources } from '../model/files.js';
import type { Grammar } from '../model/grammar.js';
import { FileSet } from '../read/file-set.js';
import { read, type ReadOptions } from '../read/index.js';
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

export function buildGrammar(
  text: string,
  options: ReadOptions = {},
): Sources & {
  /** Missing if there are errors. */
  grammar: Grammar | undefined;
  /** There whenever the text could be read, so that its patterns can be checked in the same run. */
  lexicon: Lexicon | undefined;
  /** There whenever the text could be read. */
  syntax: Syntax | undefined;
  diagnostics: Diagnostic[];
} {
  const log = new Log();
  const files = new FileSet();
  let lexicon: Lexicon | undefined;
  let grammar: Grammar | undefined;
  let syntax: Syntax | undefined;
  try {
    syntax = read(text, files, options, log);
    if (syntax) {
      const symbols = check(syntax, log);
      lexicon = symbols.lexicon;
      if (!log.garbled) grammar = lower(syntax, symbols, log);
    }
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    log.error(error.span, error.message);
  }
  const sources = { source: files.source, files: files.files };
  return { ...sources, grammar, lexicon, syntax, diagnostics: log.diagnostics };
}

function lower(
  { files, method = 'lalr', glr, expect }: Syntax,
  symbols: Symbols,
  log: Log,
): Grammar | undefined {
  const written = instantiate(symbols.rules, log);
  const shaped = new Shaper(written, symbols.table, log);
  const canYield = findYielding(shaped.rules);
  checkLabels(shaped.labelled, canYield, log);
  const rules = liftLoops(shaped.rules, canYield);
  const goals = symbols.goals.flatMap((name) => shaped.ids.get(name) ?? []);
  const productions = keepReached(rules, expand(rules, symbols.lexicon.tokens), goals, files);
  checkProductive(rules, productions, log);
  checkCycles(written, rules, productions, log);
  if (hasErrors(log.diagnostics)) return undefined;

  return {
    ...symbols.lexicon,
    ...assemble(shaped.rules, rules, productions, goals),
    endModes: symbols.endModes,
    ...symbols.placements,
    method,
    glr: glr !== undefined,
    expect,
  };
}
