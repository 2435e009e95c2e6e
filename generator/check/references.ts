// Checks that every name is defined, and is of a kind that may stand where it does.

import { Speller } from '../../terminal/index.js';
import type { Log } from '../read/log.js';
import { isTokenName, mentionsIn } from '../read/syntax.js';
import type { Mention, Reference, Syntax, Word } from '../read/syntax.js';
import type { Definitions } from './definitions.js';
import { describe, type TokenTable } from './tokens.js';

/** For each undefined name, the defined one that was probably meant. */
export type Corrections = ReadonlyMap<string, string | undefined>;

export function checkReferences(
  syntax: Syntax,
  { rules, tokens, fragments }: Definitions,
  table: TokenTable,
  swallowed: ReadonlyMap<string, Word>,
  log: Log,
): Corrections {
  const speller = new Speller();
  const names = [...rules.keys(), ...tokens.keys(), 'error'].map((text) => ({ text }));
  const corrections = new Map<string, string | undefined>();
  const modes = new Set(
    syntax.tokenLists.flatMap((list) => (list.role === '%mode' ? list.mode.text : [])),
  );

  function reportUndefined({ text, span }: Reference): void {
    if (corrections.has(text)) return;
    const message = `undefined ${isTokenName(text) ? 'token' : 'rule'} '${text}'`;
    const label = swallowed.get(text);
    let meant: string | undefined;
    if (label) {
      const hint = "this reads as a field; is a ';' missing before it?";
      log.fatal(span, message, { message: hint, span: label.span });
    } else if (fragments.has(text)) {
      meant = text;
      log.error(span, `'${text}' is a fragment, which only a pattern can use: /{${text}}/`);
    } else {
      meant = speller.closest(text, () => names)?.text;
      log.error(span, meant ? `${message}; did you mean '${meant}'?` : message);
    }
    corrections.set(text, meant);
  }

  function check(mention: Mention, place: string | undefined): void {
    const token = table.find(mention);
    if (token?.skip && place === undefined) {
      log.error(mention.span, `${describe(token)} is skipped, so no rule can match it`);
    }
    if (mention.kind === 'inline') return;
    const rule = rules.get(mention.text);
    if (!token && !rule && place === '%pop' && modes.has(mention.text)) {
      const sample = `%pop Close in ${mention.text};`;
      log.error(mention.span, `%pop takes tokens, and '${mention.text}' is a mode: ${sample}`);
    } else if (!token && !rule) {
      reportUndefined(mention);
    } else if (!token && place !== undefined) {
      log.error(mention.span, `${place} takes tokens, and '${mention.text}' is a rule`);
    } else {
      checkArity(mention, rule?.parameters.length ?? 0, log);
    }
  }

  for (const rule of syntax.rules) {
    for (const { mention, inPrec } of mentionsIn(rule))
      check(mention, inPrec ? '%prec' : undefined);
  }
  for (const { role, tokens } of syntax.tokenLists) {
    for (const mention of tokens)
      check(mention, role === 'precedence' ? 'a precedence line' : role);
  }
  return corrections;
}

export function checkArity({ text, operands, span }: Reference, wanted: number, log: Log): void {
  if (operands.length === wanted) return;
  const takes = `'${text}' takes ${wanted || 'no'} argument${wanted === 1 ? '' : 's'}`;
  log.error(span, wanted > 0 && operands.length > 0 ? `${takes}, not ${operands.length}` : takes);
}
