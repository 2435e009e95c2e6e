// Writes part of a rule back as PBNF, for messages and to tell equal parts from different ones.

import type { Alternative, Operand } from '../read/syntax.js';

export function spell(operand: Operand, withLabels: boolean): string {
  if (operand.kind === 'hook') return `#${operand.name}`;
  if (operand.kind === 'noBreak') return '%nobreak';
  if (operand.kind !== 'group') return operand.text;
  return `(${operand.alternatives.map((each) => spellAlternative(each, withLabels)).join(' | ')})`;
}

export function spellAlternative(alternative: Alternative, withLabels: boolean): string {
  const words = alternative.elements.map(({ label, operand, repeat = '' }) => {
    const prefix = label && withLabels ? `${label.text}:` : '';
    return prefix + spell(operand, withLabels) + repeat;
  });
  if (alternative.precedence) words.push(`%prec ${alternative.precedence.text}`);
  if (alternative.node !== undefined) words.push(`= ${alternative.node}`);
  return words.join(' ');
}
