// Copies a rule with parameters once for each list of arguments that it is used with.
// Afterwards no parameter is left, and `list<expr, ','>` is the name of a rule like any other.

import { checkArity } from '../check/references.js';
import type { Span } from '../model/diagnostic.js';
import { Budget, LimitExceeded, MAX_INSTANCE_TEXT, MAX_NESTING } from '../read/limits.js';
import type { Log } from '../read/log.js';
import type { Alternative, Mention, Operand, Reference, RuleDefinition } from '../read/syntax.js';
import { spell } from './spell.js';

interface Argument {
  readonly operand: Operand;
  readonly text: string;
  readonly depth: number;
}

interface Instance {
  readonly definition: RuleDefinition;
  readonly bindings: ReadonlyMap<string, Argument>;
  /** The use that first asked for it. */
  readonly origin: Span;
}

const ENDLESS = 'does a rule use itself with a larger argument?';

export function instantiate(
  definitions: ReadonlyMap<string, RuleDefinition>,
  log: Log,
): Map<string, RuleDefinition> {
  const budget = new Budget(
    MAX_INSTANCE_TEXT,
    (limit) => `rules with parameters expand to more than ${limit} characters; ${ENDLESS}`,
  );
  const instances = new Map<string, Instance>();
  let current: Instance;

  function copyAlternative(alternative: Alternative, depth: number): Alternative {
    const elements = alternative.elements.map((element) => {
      return { ...element, operand: copy(element.operand, depth) };
    });
    const precedence = alternative.precedence && copyPrecedence(alternative.precedence);
    return { ...alternative, elements, precedence };
  }

  function copyPrecedence(mention: Mention): Mention | undefined {
    const operand = current.bindings.get(mention.text)?.operand;
    if (!operand) return mention;
    if (operand.kind === 'inline' || (operand.kind === 'name' && !instances.has(operand.text))) {
      return operand;
    }
    const note = { message: `'${mention.text}' is used here`, span: mention.span };
    log.error(operand.span, '%prec takes tokens, and this argument is not one', note);
    return undefined;
  }

  function copy(operand: Operand, depth: number): Operand {
    if (operand.kind === 'group') {
      const alternatives = operand.alternatives.map((each) => copyAlternative(each, depth + 1));
      return { ...operand, alternatives };
    }
    if (operand.kind !== 'name') return operand;
    const argument = current.bindings.get(operand.text);
    if (!argument) return operand.operands.length > 0 ? apply(operand, depth) : operand;

    checkArity(operand, 0, log);
    budget.spend(argument.text.length, current.origin);
    if (depth + argument.depth > MAX_NESTING) {
      const message = `with these arguments in place, groups nest more than ${MAX_NESTING} deep`;
      throw new LimitExceeded(current.origin, `${message}; ${ENDLESS}`);
    }
    return argument.operand;
  }

  function apply(use: Reference, depth: number): Reference {
    const given = use.operands.map((each): Argument => {
      const operand = copy(each, depth);
      return { operand, text: spell(operand, true), depth: depthOf(operand) };
    });
    const text = `${use.text}<${given.map((argument) => argument.text).join(', ')}>`;
    const definition = definitions.get(use.text);
    if (definition?.parameters.length === given.length && !instances.has(text)) {
      budget.spend(text.length + lengthOf(definition), use.span);
      const pairs = definition.parameters.map((name, i) => [name.text, given[i]!] as const);
      instances.set(text, { definition, bindings: new Map(pairs), origin: use.span });
    }
    return { ...use, text, operands: [] };
  }

  for (const [name, definition] of definitions) {
    if (definition.parameters.length > 0) continue;
    instances.set(name, { definition, bindings: new Map(), origin: definition.name.span });
  }
  const rules = new Map<string, RuleDefinition>();
  for (const [name, instance] of instances) {
    current = instance;
    const alternatives = instance.definition.alternatives.map((each) => copyAlternative(each, 0));
    rules.set(name, { ...instance.definition, parameters: [], alternatives });
  }
  return rules;
}

function depthOf(operand: Operand): number {
  if (operand.kind !== 'group') return 0;
  const inner = operand.alternatives.flatMap(({ elements }) => elements);
  return 1 + inner.reduce((deepest, element) => Math.max(deepest, depthOf(element.operand)), 0);
}

function lengthOf({ alternatives }: RuleDefinition): number {
  return alternatives.reduce((sum, { span }) => sum + span.end - span.start + '|'.length, 0);
}
