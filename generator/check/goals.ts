// Picks the goals. Without errors there is at least one, and each is a rule without parameters.

import { Speller } from '../../terminal/index.js';
import type { FileSet } from '../read/file-set.js';
import type { Log } from '../read/log.js';
import { isTokenName, mentionsIn, type RuleDefinition, type Syntax } from '../read/syntax.js';

type Rules = ReadonlyMap<string, RuleDefinition>;

/** Their names. The first is the default. */
export function findGoals(syntax: Syntax, rules: Rules, log: Log): string[] {
  const goal = findDefault(syntax, rules, log);
  if (!goal) return [];
  const further = findFurther(syntax, rules, log);
  if (!goal.goalMark && further[0] !== undefined)
    warnOfBuriedDefault(goal, further[0], syntax, rules, log);
  return [...new Set([goal.name.text, ...further])];
}

/** Each file's goal overrules that of its imports, unless it is only a rule that was added to them. */
function findDefault(
  { rules: all, files }: Syntax,
  rules: Rules,
  log: Log,
): RuleDefinition | undefined {
  const marked = findMarked(all, files, log);
  const last = new Map<number, RuleDefinition>();
  for (const rule of all) {
    if (rule.parameters.length === 0)
      last.set(files.rankOf(files.originOf(rule.name.span.start)), rule);
  }
  let goal: RuleDefinition | undefined;
  for (const rank of files.files.keys()) {
    const implied = last.get(rank);
    if (marked.has(rank)) goal = marked.get(rank);
    else if (implied && !(goal && reaches(goal.name.text, implied.name.text, rules)))
      goal = implied;
  }
  if (all[0] === undefined) {
    const note = { message: "a rule's name starts in lower case, as in: greeting := 'hello';" };
    log.error({ start: 0, end: 0 }, 'the grammar has no rules', note);
  } else if (!goal) {
    log.error(all[0].name.span, 'the grammar needs a rule without parameters as its goal');
  }
  return goal;
}

/** By the rank of the file that has the mark. */
function findMarked(
  rules: readonly RuleDefinition[],
  files: FileSet,
  log: Log,
): Map<number, RuleDefinition> {
  const marked = new Map<number, RuleDefinition>();
  for (const rule of rules) {
    if (!rule.goalMark) continue;
    const rank = files.rankOf(rule.goalMark.start);
    const first = marked.get(rank)?.name;
    if (rule.parameters.length > 0) {
      log.error(rule.goalMark, "a rule with parameters can't be the goal");
    } else if (first) {
      const note = { message: `'${first.text}' is the goal`, span: first.span };
      const mend = { message: `name further goals as in %start ${rule.name.text};` };
      log.error(rule.goalMark, 'only one rule can be marked as the goal', note, mend);
    } else {
      marked.set(rank, rule);
    }
  }
  return marked;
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

function reaches(from: string, to: string, rules: Rules): boolean {
  const reached = new Set([from]);
  for (const name of reached) {
    const rule = rules.get(name);
    for (const { mention } of rule ? mentionsIn(rule) : []) reached.add(mention.text);
  }
  return reached.has(to);
}
