// Tells rules, tokens and fragments apart. Afterwards a token holds only literals and patterns.

import type { Match } from '../model/grammar.js';
import { readAlternatives } from './alternatives.js';
import type { Log } from './log.js';
import { isTokenName } from './syntax.js';
import type { Alternative, Amendment, Definition, Syntax } from './syntax.js';
import { spanOf, wordOf, type DefinitionNode } from './tree.js';

export function readDefinition(
  node: DefinitionNode,
  syntax: Syntax,
  amendments: Amendment[],
  log: Log,
): void {
  const definition = readByKind(node, log);
  if (!definition) return;
  if (definition.kind === 'token' && node.role) {
    const tokens = [{ kind: 'name', ...definition.name, operands: [] } as const];
    syntax.tokenLists.push({ role: '%skip', tokens });
  }
  const adds = node.operator.type === '|=';
  if (adds && node.replaces) log.fatal(spanOf(node.operator), '%replace takes : or :=, not |=');
  else if (adds || node.replaces) amendments.push({ ...definition, by: adds ? '|=' : '%replace' });
  else if (definition.kind === 'rule') syntax.rules.push(definition);
  else if (definition.kind === 'token') syntax.tokens.push(definition);
  else syntax.fragments.push(definition);
}

function readByKind(node: DefinitionNode, log: Log): Definition | undefined {
  const alternatives = readAlternatives(node.alternatives, log);
  if (node.role?.type === '%fragment') return readFragment(node, alternatives, log);
  if (node.role || isTokenName(node.name.text)) return readToken(node, alternatives, log);
  return readRule(node, alternatives);
}

function readRule(node: DefinitionNode, alternatives: Alternative[]): Definition {
  const goalMark = node.marks.find(({ type }) => type === '$');
  const leafMark = node.marks.find(({ type }) => type === '!');
  return {
    kind: 'rule',
    name: wordOf(node.name),
    parameters: node.parameters.map(wordOf),
    goalMark: goalMark && spanOf(goalMark),
    leafMark: leafMark && spanOf(leafMark),
    node: ownNode(node),
    alternatives: alternatives.map((each) => ({ ...each, node: each.node ?? ownNode(node) })),
    statements: [spanOf(node)],
  };
}

function readToken(
  node: DefinitionNode,
  alternatives: Alternative[],
  log: Log,
): Definition | undefined {
  const name = wordOf(node.name);
  if (!isTokenName(name.text)) {
    log.fatal(name.span, "only tokens can be skipped, and a token's name starts in upper case");
    return undefined;
  }
  const leaf = alternatives.findLast((each) => each.node !== undefined)?.node;
  const other = alternatives.find((each) => (each.node ?? leaf) !== leaf);
  if (other) {
    log.error(other.span, `token '${name.text}' has one leaf type; use a rule to have several`);
  }
  const matches = readMatches(node, alternatives, 'token', log);
  const alias = matches.length === 1 && matches[0]!.kind === 'literal' ? matches[0] : undefined;
  return { kind: 'token', name, matches, alias, leaf: leaf ?? ownNode(node) };
}

function readFragment(
  node: DefinitionNode,
  alternatives: Alternative[],
  log: Log,
): Definition | undefined {
  const name = wordOf(node.name);
  const [match, another] = readMatches(node, alternatives, 'fragment', log);
  if (another) log.error(another.span, 'a fragment is one pattern; put the | inside it');
  if (ownNode(node) ?? alternatives[0]?.node) log.error(name.span, 'a fragment leaves no node');
  return match && { kind: 'fragment', name, match };
}

function ownNode({ name, operator }: DefinitionNode): string | undefined {
  return operator.type === ':=' ? name.text : undefined;
}

function readMatches(
  node: DefinitionNode,
  alternatives: Alternative[],
  kind: 'token' | 'fragment',
  log: Log,
): Match[] {
  const subject = `${kind} '${node.name.text}'`;
  const notes = node.role ? [] : [{ message: "a rule's name starts in lower case" }];
  const matches = alternatives.map(soleMatch);
  const faulty = alternatives[matches.indexOf(undefined)];
  const extra = node.parameters[0] ?? node.marks[0];
  const swallowed = faulty?.elements[1]?.label;

  if (extra) {
    const what = extra.type === 'Name' ? 'parameters' : `the mark ${extra.text}`;
    log.fatal(spanOf(extra), `${subject} can't have ${what}`, ...notes);
  } else if (swallowed && faulty.elements[0]?.operand.kind === 'inline') {
    log.fatal(swallowed.span, `missing ';' before the definition of '${swallowed.text}'`);
  } else if (faulty) {
    const span = faulty.elements.length > 0 ? faulty.span : spanOf(node.name);
    log.fatal(span, `${subject} must be a literal or a pattern`, ...notes);
  }
  return matches.filter((match) => match !== undefined);
}

function soleMatch({ elements: [element, another], precedence }: Alternative): Match | undefined {
  if (!element || another || precedence || element.label || element.repeat) return undefined;
  return element.operand.kind === 'inline' ? element.operand.match : undefined;
}
