// Makes PBNF settle a grammar's conflicts as the old tool did.

import { buildGrammar } from '../../lower/index.js';
import { buildAutomaton } from '../../lr/index.js';
import type { Log } from '../log.js';
import { type Alternative, type OldGrammar, type Rule, symbolsIn } from '../model.js';
import { expand } from './expand.js';

/** Stands in `%prec` for a token that has no precedence. */
const NO_PRECEDENCE = 'no precedence';

/**
 * The rules to write: with `%prec` where it is needed, and EBNF written out where it must be.
 * `joined` holds the terminals that become rules.
 */
export function settleConflicts(
  grammar: OldGrammar,
  joined: ReadonlySet<string>,
  keepsEbnf: boolean,
  log: Log,
): readonly Rule[] {
  const { rules, origins } = expand(grammar.rules, () => true);
  const conflicts = findConflicts(rules, grammar);
  const originOf = (alternative: Alternative): Alternative => origins.get(alternative)!;
  const involved = new Set(conflicts?.flat().map(originOf) ?? origins.values());
  for (const [first, ...others] of conflicts ?? []) {
    const rival = others.find(
      (other) => grammar.tool === 'jison' || other.place.start < first!.place.start,
    );
    if (!rival) continue;
    const reason =
      grammar.tool === 'jison'
        ? 'Jison may prefer this one'
        : 'Bison prefers this one, defined earlier';
    log.warn(
      originOf(rival),
      `an alternative above wins a reduce/reduce conflict, but ${reason}`,
      rival.place,
    );
  }

  const result = expand(grammar.rules, (alternative) => !keepsEbnf || involved.has(alternative));
  const ruleNames = new Set(result.rules.map(({ name }) => name));
  return result.rules.map((rule) => ({
    ...rule,
    alternatives: rule.alternatives.map((alternative) => {
      const matters = involved.has(result.origins.get(alternative)!);
      return {
        ...alternative,
        precedence: precedenceOf(alternative, matters, grammar, ruleNames, joined),
      };
    }),
  }));
}

/** PBNF and Bison take an alternative's last token. Jison takes the first that has a precedence. */
function precedenceOf(
  { elements, precedence: named }: Alternative,
  matters: boolean,
  { levels, tool, hasDefaultPrecedence }: OldGrammar,
  ruleNames: ReadonlySet<string>,
  joined: ReadonlySet<string>,
): string | undefined {
  const levelOf = (token: string | undefined): number =>
    token === undefined ? -1 : levels.findLastIndex(({ tokens }) => tokens.includes(token));
  if (levelOf(named) >= 0) return named;
  if (!matters) return undefined;
  const tokens = symbolsIn(elements)
    .map(({ name }) => name)
    .filter((name) => !ruleNames.has(name));
  const ours = tokens.findLast((token) => !joined.has(token));
  const bisons = named === undefined && hasDefaultPrecedence ? tokens.at(-1) : undefined;
  const old = tool === 'jison' ? tokens.find((token) => levelOf(token) >= 0) : bisons;
  return levelOf(old) === levelOf(ours) ? undefined : (old ?? NO_PRECEDENCE);
}

/** For each conflict before precedence, the alternatives that could end there. */
function findConflicts(rules: readonly Rule[], { goals }: OldGrammar): Alternative[][] | undefined {
  const names = new Map(rules.map(({ name }, at) => [name, `r${at}`]));
  const nameOf = (name: string): string =>
    names.get(name) ?? names.set(name, `T${names.size}`).get(name)!;
  const alternatives = rules.flatMap((rule) => rule.alternatives);
  let [count, hooks] = [0, 0];
  const lines = rules.map(({ name, alternatives }) => {
    const spelt = alternatives.map(({ elements }) => {
      const symbols = elements.map((each) =>
        each.kind === 'symbol' ? nameOf(each.name) : `#h${hooks++}`,
      );
      // The node's type tells which alternative a production came from.
      return `${symbols.join(' ')} = n${count++}`;
    });
    return `${nameOf(name)}${name === goals[0] ? '$' : ''} : ${spelt.join(' | ')};`;
  });
  const tokens = [...names.values()].filter((name) => name.startsWith('T'));
  lines.push(
    `%token Spare ${tokens.join(' ')};`,
    ...goals.slice(1).map((goal) => `%start ${nameOf(goal)};`),
  );

  const { grammar } = buildGrammar(lines.join('\n'), {});
  const automaton = grammar && buildAutomaton(grammar).automaton;
  return automaton?.conflicts.map(({ productions }) =>
    productions.flatMap(
      (id) => alternatives[Number(grammar!.productions[id]!.node?.type.slice(1))] ?? [],
    ),
  );
}
