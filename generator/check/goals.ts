// Picks the goals. Without errors there is at least one, and each is a rule without parameters.

import { Speller } from '../../terminal/index.js';
import type { Log } from '../read/log.js';
import { isTokenName, mentionsIn, type RuleDefinition, type Syntax } from '../read/syntax.js';

type Rules = ReadonlyMap<string, RuleDefinition>;

/** Their names. The first is the default. */
export function findGoals(syntax: Syntax, rules: Rules, log: Log): string[] {
  const goal = findDefault(syntax.rules, log);
  if (!goal) return [];
  const further = findFurther(syntax, rules, log);
  if (!goal.goalMark && further[0] !== undefined)
    warnOfBuriedDefault(goal, further[0], syntax, rules, log);
  return [...new Set([goal.name.text, ...further])];
}

function findDefault(rules: readonly RuleDefinition[], log: Log): RuleDefinition | undefined {
  let goal: RuleDefinition | undefined;
  for (const rule of rules) {
    if (!rule.goalMark) continue;
    if (rule.parameters.length > 0) {
      log.error(rule.goalMark, "a rule with parameters can't be the goal");
    } else if (goal) {
      const note = { message: `'${goal.name.text}' is the goal`, span: goal.name.span };
      const mend = { message: `name further goals as in %start ${rule.name.text};` };
      log.error(rule.goalMark, 'only one rule can be marked as the goal', note, mend);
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

function findFurther({ starts }: Syntax, rules: Rules, log: Log): string[] {
  const speller = new Speller();
  const names = Array.from(rules.values(), ({ name }) => name);
  return starts.flatMap(({ text, span }) => {
    const rule = rules.get(text);
    if (rule?.parameters.length === 0) return [text];
    if (rule) {
      log.error(span, "a rule with parameters can't be a goal");
    } else if (isTokenName(text) || text === 'error') {
      log.error(span, `%start takes rules, and '${text}' is the name of a token`);
    } else {
      const meant = speller.closest(text, () => names)?.text;
      log.error(span, `undefined rule '${text}'${meant ? `; did you mean '${meant}'?` : ''}`);
      if (meant && rules.get(meant)!.parameters.length === 0) return [meant];
    }
    return [];
  });
}

/** In Bison, `%start` names the only goal. Here that would leave some inner rule as the default. */
function warnOfBuriedDefault(
  { name }: RuleDefinition,
  further: string,
  { starts }: Syntax,
  rules: Rules,
  log: Log,
): void {
  if (starts.some(({ text }) => text === name.text)) return;
  if (!reaches(further, name.text, rules) || reaches(name.text, further, rules)) return;
  const message = `%start names further goals, and the default is still the last rule, '${name.text}'`;
  const mend = `mark the default with $ where it is defined, as in ${further}$`;
  log.warn(starts[0]!.span, message, { message: mend, span: rules.get(further)!.name.span });
}

export function reaches(from: string, to: string, rules: Rules): boolean {
  const reached = new Set([from]);
  for (const name of reached) {
    const rule = rules.get(name);
    for (const { mention } of rule ? mentionsIn(rule) : []) reached.add(mention.text);
  }
  return reached.has(to);
}
