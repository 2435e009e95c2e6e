// Without its `;`, a rule swallows the next one, whose name and colon read as a field.

import type { RuleDefinition, Word } from '../read/syntax.js';

export interface Suspect {
  readonly label: Word;
  /** It starts a line, no further right than the rule that holds it. */
  readonly outdented: boolean;
}

/** The fields that are laid out like the start of a definition. */
export function findSwallowedRules(source: string, rules: readonly RuleDefinition[]): Suspect[] {
  const suspects: Suspect[] = [];
  for (const { name, alternatives } of rules) {
    const margin = indentOf(source, name) ?? 0;
    for (const { label, operand } of alternatives.flatMap(({ elements }) => elements)) {
      if (!label) continue;
      const spaced = operand.span.start - label.span.end > ':'.length;
      const outdented = (indentOf(source, label) ?? Infinity) <= margin;
      const namesItself = operand.kind === 'name' && operand.text === label.text;
      if (outdented || (spaced && !namesItself)) {
        suspects.push({ label, outdented: outdented && spaced });
      }
    }
  }
  return suspects;
}

/** The symbols that are laid out like the start of `name |= other;`, which reads as `name | = other`. */
export function findSwallowedAdditions(source: string, rules: readonly RuleDefinition[]): Word[] {
  return rules.flatMap(({ name, alternatives }) =>
    alternatives.flatMap(({ elements }, i) => {
      const last = elements.at(-1)?.operand;
      const next = alternatives[i + 1];
      if (last?.kind !== 'name' || !next || !source.startsWith('|=', next.span.start - 1))
        return [];
      return (indentOf(source, last) ?? Infinity) <= (indentOf(source, name) ?? 0) ? [last] : [];
    }),
  );
}

/** Nothing, unless the word is the first on its line. */
function indentOf(source: string, { span }: Word): number | undefined {
  let start = span.start;
  while (source[start - 1] === ' ' || source[start - 1] === '\t') start--;
  return start === 0 || /[\r\n]/.test(source.charAt(start - 1)) ? span.start - start : undefined;
}
