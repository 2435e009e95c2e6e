// Checks the names in a grammar. Afterwards each has a meaning or an error, and tokens are complete.

import type { Grammar } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type { Syntax } from '../read/syntax.js';
import { checkCounted } from './counted.js';
import { indexDefinitions, type Definitions } from './definitions.js';
import { findGoals } from './goals.js';
import { applyModes } from './modes.js';
import { gatherPlacements, type Placements } from './placements.js';
import { checkReferences } from './references.js';
import { findSwallowedAdditions, findSwallowedRules } from './semicolons.js';
import { applyTokenLists } from './token-lists.js';
import { TokenTable } from './tokens.js';
import { warnOfUnused } from './unused.js';

/** The part of a grammar that the scanner is built from. */
export type Lexicon = Pick<Grammar, 'tokens' | 'modes' | 'fragments' | 'layout'>;

export interface Symbols extends Pick<Definitions, 'rules'> {
  /** By name. The first is the default. */
  readonly goals: readonly string[];
  readonly table: TokenTable;
  readonly lexicon: Lexicon;
  readonly endModes: Grammar['endModes'];
  readonly placements: Placements;
}

export function check(syntax: Syntax, log: Log): Symbols {
  const { source } = syntax.files;
  const definitions = indexDefinitions(syntax, log);
  const goals = findGoals(syntax, definitions.rules, log);
  const table = new TokenTable(syntax, definitions, log);
  applyTokenLists(syntax, table, log);
  const { modes, endModes } = applyModes(syntax.tokenLists, table, log);
  checkCounted(table.entries, modes, log);
  const placements = gatherPlacements(syntax, table, log);

  const suspects = findSwallowedRules(source, syntax.rules);
  const swallowed = new Map(suspects.map(({ label }) => [label.text, label]));
  const corrections = checkReferences(syntax, definitions, table, swallowed, log);
  for (const { label, outdented } of suspects) {
    if (!outdented || corrections.has(label.text)) continue;
    log.warn(label.span, `'${label.text}' reads as a field; is a ';' missing before it?`);
  }
  for (const { text, span } of findSwallowedAdditions(source, syntax.rules)) {
    log.warn(span, `'${text}' reads as part of the rule above; is a ';' missing before it?`);
  }
  if (!log.garbled) warnOfUnused(syntax, definitions, goals, table, corrections, log);

  const fragments = new Map([...definitions.fragments].map(([name, { match }]) => [name, match]));
  const lexicon = { tokens: table.entries, modes, fragments, layout: placements.layout };
  return { rules: definitions.rules, goals, table, lexicon, endModes, placements };
}
