// Makes any one rule or token the goal, as `dilgen find --start` does.

import { Speller } from '../../terminal/index.js';
import { MatchReader } from '../scanner/match-reader.js';
import type { Log } from './log.js';
import type { RuleDefinition, Syntax, TokenDefinition } from './syntax.js';

/** A mark here belongs to the grammar's own file, and so overrules those of its imports. */
const TOP = { start: 0, end: 0 };

export function narrowTo(goal: string, syntax: Syntax, log: Log): Syntax | undefined {
  const { rules, tokens } = syntax;
  const rule = rules.find(({ name }) => name.text === goal);
  const token = tokens.find(({ name }) => name.text === goal);
  if (rule?.parameters.length === 0) {
    const marked = rules.map((each) => ({ ...each, goalMark: each === rule ? TOP : undefined }));
    return { ...syntax, rules: marked, starts: [] };
  }
  const obstacle = token && obstacleTo(token, syntax);
  if (token && !obstacle) {
    // With no other token to lose to, it is found even if it is skipped or belongs to a mode.
    return { ...syntax, rules: [ruleFor(token)], tokens: [token], tokenLists: [], starts: [] };
  }
  if (rule) {
    log.error(rule.name.span, "a rule with parameters can't be the goal");
  } else if (token) {
    log.error(token.name.span, `token '${goal}' ${obstacle}`);
  } else {
    const names = [...rules, ...tokens].map(({ name }) => name);
    const meant = new Speller().closest(goal, () => names);
    const guess = meant ? `; did you mean '${meant.text}'?` : '';
    log.error(
      names.find(({ text }) => text === meant?.text)?.span ?? TOP,
      `the grammar has no rule or token '${goal}'${guess}`,
    );
  }
  return undefined;
}

/** Why a token means nothing apart from the others. Faults in its patterns are told later. */
function obstacleTo({ matches }: TokenDefinition, { fragments }: Syntax): string | undefined {
  if (matches.length === 0) return 'has no pattern to look for';
  const reader = new MatchReader(
    new Map(fragments.map(({ name, match }) => [name.text, match])),
    [],
  );
  const readings = matches.flatMap((match) => reader.read(match, false, 0) ?? []);
  const alone = "so it can't be looked for by itself";
  if (readings.some(({ named }) => named.some(({ kind }) => kind === 'reference'))) {
    return `repeats text from an earlier token, ${alone}`;
  }
  if (readings.some(({ branches }) => branches.some(({ matchesEmpty }) => matchesEmpty))) {
    return `matches the empty string, ${alone}`;
  }
  return undefined;
}

/** It makes a leaf, whether or not the token does. */
function ruleFor({ name, leaf }: TokenDefinition): RuleDefinition {
  const { span } = name;
  const node = leaf ?? name.text;
  const operand = { kind: 'name', ...name, operands: [] } as const;
  const elements = [{ label: undefined, operand, repeat: undefined, span }];
  return {
    name: { text: `<${name.text}>`, span },
    parameters: [],
    goalMark: TOP,
    leafMark: span,
    node,
    alternatives: [{ elements, precedence: undefined, node, span }],
    statements: [span],
  };
}
