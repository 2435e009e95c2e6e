// Reads the right side of a definition. Afterwards nothing nests deeper than `MAX_NESTING`.

import { flagsOf, readInline } from './inline.js';
import { LimitExceeded, MAX_NESTING } from './limits.js';
import type { Log } from './log.js';
import type { Alternative, Element, Mention, Operand } from './syntax.js';
import { spanOf, wordOf } from './tree.js';
import type { AlternativeNode, ElementNode, NameNode, OperandNode, TokenNode } from './tree.js';

const JAVASCRIPT_FLAGS = /^[dgimsuvy]{1,4}$/;

export function readAlternatives(
  nodes: readonly AlternativeNode[],
  log: Log,
  depth = 0,
): Alternative[] {
  return nodes.map((node) => ({
    elements: settleFlags(node.elements, log).map((element) => readElement(element, log, depth)),
    precedence: node.precedence && readMention(node.precedence, log),
    node: node.node?.text,
    span: spanOf(node),
  }));
}

export function readMentions(tokens: readonly TokenNode[], log: Log): Mention[] {
  const elements = tokens.map((operand): ElementNode => {
    return { type: 'element', ...spanOf(operand), label: undefined, operand, repeat: undefined };
  });
  return settleFlags(elements, log).map(({ operand }) => readMention(operand as TokenNode, log));
}

function readElement(node: ElementNode, log: Log, depth: number): Element {
  return {
    label: node.label && wordOf(node.label),
    operand: readOperand(node.operand, log, depth),
    repeat: node.repeat?.type,
    span: spanOf(node),
  };
}

function readOperand(node: OperandNode, log: Log, depth: number): Operand {
  const span = spanOf(node);
  if (node.type === 'Hook') return { kind: 'hook', name: node.text.slice(1), span };
  if (node.type === '%nobreak') return { kind: 'noBreak', span };
  if (node.type !== 'group' && node.type !== 'application') return readMention(node, log);
  if (depth === MAX_NESTING) {
    throw new LimitExceeded(span, `groups and arguments nest more than ${MAX_NESTING} deep`);
  }
  if (node.type === 'group') {
    return {
      kind: 'group',
      alternatives: readAlternatives(node.alternatives, log, depth + 1),
      span,
    };
  }
  const operands = node.operands.map((operand) => readOperand(operand, log, depth + 1));
  return { kind: 'name', text: node.name.text, operands, span };
}

function readMention(node: TokenNode, log: Log): Mention {
  if (node.type === 'Name') return { kind: 'name', ...wordOf(node), operands: [] };
  return readInline(node, log);
}

/** Sorts out letters that touch a literal or pattern: `'('item` has no flag, `/x/g` no rule. */
function settleFlags(nodes: readonly ElementNode[], log: Log): ElementNode[] {
  const settled: ElementNode[] = [];
  for (const node of nodes) {
    const previous = settled.at(-1);
    const inline = previous?.operand;
    const name = leadingName(node);
    if (!previous || !inline || !isInline(inline) || name?.start !== inline.end) {
      settled.push(node);
      continue;
    }
    const flags = flagsOf(inline);
    const word = { ...name, text: flags + name.text, start: name.start - flags.length };
    if (inline.type === 'Pattern' && JAVASCRIPT_FLAGS.test(word.text)) {
      log.error(spanOf(word), 'the flags of a pattern are i and s; u always holds');
      continue;
    }
    const text = inline.text.slice(0, inline.text.length - flags.length);
    settled.pop();
    settled.push({ ...previous, end: word.start, operand: { ...inline, text, end: word.start } });
    settled.push(withLeadingName(node, word));
  }
  return settled;
}

function isInline(node: OperandNode): node is Exclude<TokenNode, NameNode> {
  return node.type === 'Literal' || node.type === 'Pattern' || node.type === 'Class';
}

function leadingName({ label, operand }: ElementNode): NameNode | undefined {
  if (operand.type === 'application') return label ?? operand.name;
  return label ?? (operand.type === 'Name' ? operand : undefined);
}

function withLeadingName(node: ElementNode, name: NameNode): ElementNode {
  const { start } = name;
  if (node.label) return { ...node, start, label: name };
  const operand = node.operand.type === 'application' ? { ...node.operand, start, name } : name;
  return { ...node, start, operand };
}
