// From an old scanner's rules to PBNF's tokens, which cut every text in the same way.

import { hasWarning, type Log } from '../log.js';
import { type OldGrammar, type OldScanner, type ScanRule, terminalsOf } from '../model.js';
import { setOf } from '../patterns/meaning.js';
import { ANY } from '../patterns/pattern.js';
import { spellPattern } from '../patterns/spell.js';
import { findNeighbours } from '../rules/neighbours.js';
import { type Entrant, Referee } from './contests.js';
import { dropFinalEnd, type Endings, findEndings } from './endings.js';
import { type Reading, RuleReader } from './readings.js';
import { gatherTokens, type Token } from './tokens.js';

export interface Lexicon {
  readonly scanner: OldScanner;
  readonly tokens: readonly Token[];
  readonly endings: Endings;
  /** The terminals that several tokens stand for. */
  readonly joined: ReadonlySet<string>;
  /** The rules whose actions have work that the grammar doesn't do. */
  readonly doingMore: ReadonlySet<ScanRule>;
}

export function convertScanner(scanner: OldScanner, grammar: OldGrammar, log: Log): Lexicon {
  const reader = new RuleReader(scanner, grammar, log);
  const used = terminalsOf(grammar);
  const isError = ({ result }: Reading): boolean =>
    result.kind === 'error' || (result.kind === 'token' && !used.has(result.name));
  const areNeighbours = findNeighbours(grammar);
  const mayFollow = ({ result: a }: Reading, { result: b }: Reading): boolean =>
    a.kind !== 'token' || b.kind !== 'token' || areNeighbours(a.name, b.name);
  const referee = new Referee(scanner.takesLongest, { isError, mayFollow }, log);
  /** Without it, its text is still an error. */
  const isNeedless = ({ reading, shields }: Entrant): boolean =>
    isError(reading) &&
    !shields &&
    !hasWarning(reading.rule) &&
    (!!reading.isRest || !!setOf(reading.whole));

  const [tried, winning] = [new Set<ScanRule>(), new Set<ScanRule>()];
  const byState = new Map<string, Entrant[]>();
  for (const state of scanner.states) {
    const readings = reader.readingsIn(state);
    const entrants = referee.settle(readings);
    for (const { rule } of readings) tried.add(rule);
    for (const { reading } of entrants) winning.add(reading.rule);
    const needed = entrants.filter((entrant) => !isNeedless(entrant));
    byState.set(state, needed.length > 0 ? needed : entrants);
  }

  const tokens = gatherTokens(scanner.rules, byState);
  const names = tokens.flatMap(({ result }) => (result.kind === 'token' ? [result.name] : []));
  const produced = new Set(names);
  const endings = findEndings(scanner, grammar, reader, produced, log);
  dropFinalEnd(grammar, endings, produced);

  const kept = new Set(tokens.flatMap(({ forms }) => forms.flatMap(({ rules }) => rules)));
  for (const rule of [...tried].filter((each) => !kept.has(each))) {
    if (rule.isDefault) rule.comments.length = 0;
    else if (winning.has(rule)) rule.comments.push(explainError(rule));
    else log.warn(rule, `no text ever goes to ${shown(rule)}, so this rule is left out`);
  }

  // A mode exists through its tokens.
  const empty = scanner.states.slice(1).filter((state) => byState.get(state)!.length === 0);
  if (empty.length > 0) {
    const forms = [{ rules: [], pattern: ANY, literal: undefined, isFixed: false }];
    const changes = new Map(empty.map((state) => [state, []]));
    tokens.push({ result: { kind: 'error' }, forms, changes, isPinned: false });
  }
  for (const { place } of reader.codeThatSteers()) {
    log.warn(
      scanner.header,
      'this code steers the scanner from outside its rules, and is left out',
      place,
    );
  }
  const joined = new Set(
    [...names, ...endings.terminals].filter((name, at, all) => all.indexOf(name) < at),
  );
  return { scanner, tokens, endings, joined, doingMore: reader.doingMore };
}

function shown({ pattern }: ScanRule): string {
  return spellPattern(pattern!).replace(/(?<=^.{60}).{4,}/, '...');
}

function explainError(rule: ScanRule): string {
  const spelt = shown(rule);
  const isCatchAll = /^\/(\.|\[\^(\\n)?\])(\|\\n)?\/$/.test(spelt);
  return isCatchAll
    ? '// Any other character is an error.'
    : `// No rule takes ${spelt}, so it is an error.`;
}
