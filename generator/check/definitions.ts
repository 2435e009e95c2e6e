// Indexes the definitions by name and picks the goal. Afterwards each name has one meaning.

import type { Match } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import { isTokenName } from '../read/syntax.js';
import type { RuleDefinition, Syntax, TokenDefinition, Word } from '../read/syntax.js';

export interface Definitions {
  readonly rules: ReadonlyMap<string, RuleDefinition>;
  readonly tokens: ReadonlyMap<string, TokenDefinition>;
  readonly fragments: ReadonlyMap<string, { readonly name: Word; readonly match: Match }>;
  readonly goal: RuleDefinition | undefined;
}

export function indexDefinitions(syntax: Syntax, log: Log): Definitions {
  for (const { name, parameters } of syntax.rules) {
    byName(
      parameters.map((parameter) => ({ name: parameter })),
      'parameter',
      log,
    );
    if (name.text === 'error') {
      log.error(name.span, "'error' is the recovery token; give this rule another name");
    }
  }
  for (const { name } of syntax.tokens) {
    if (!isTokenName(name.text)) log.error(name.span, "a token's name starts in upper case");
  }
  const rules = byName(syntax.rules, 'rule', log);
  return {
    rules,
    tokens: byName(syntax.tokens, 'token', log),
    fragments: byName(syntax.fragments, 'fragment', log),
    goal: rules.get(findGoal(syntax.rules, log)?.name.text ?? ''),
  };
}

function byName<Definition extends { readonly name: Word }>(
  definitions: readonly Definition[],
  kind: string,
  log: Log,
): Map<string, Definition> {
  const index = new Map<string, Definition>();
  for (const definition of definitions) {
    const { text, span } = definition.name;
    const first = index.get(text);
    if (first) {
      const advice = kind === 'rule' ? '; join the alternatives with |' : '';
      const note = { message: `it is first defined here${advice}`, span: first.name.span };
      log.error(span, `${kind} '${text}' is defined twice`, note);
    } else {
      index.set(text, definition);
    }
  }
  return index;
}

function findGoal(rules: readonly RuleDefinition[], log: Log): RuleDefinition | undefined {
  let goal: RuleDefinition | undefined;
  for (const rule of rules) {
    if (!rule.goalMark) continue;
    if (rule.parameters.length > 0) {
      log.error(rule.goalMark, "a rule with parameters can't be the goal");
    } else if (goal) {
      const note = { message: `'${goal.name.text}' is the goal`, span: goal.name.span };
      log.error(rule.goalMark, 'only one rule can be the goal', note);
    } else {
      goal = rule;
    }
  }
  goal ??= rules.findLast(({ parameters }) => parameters.length === 0);
  if (rules[0] === undefined) {
    const note = { message: "a rule's name starts in lower case, as in: greeting := 'hello';" };
    log.error({ start: 0, end: 0 }, 'the grammar has no rules', note);
  } else if (!goal) {
    log.error(rules[0].name.span, 'the grammar needs a rule without parameters as its goal');
  }
  return goal;
}
