// A rule that returns its text stands for as many tokens as it can spell.

import type { Tool } from '../model.js';
import { mayOverlap, setOf } from '../patterns/meaning.js';
import { ahead, choice, isAssertion, literal, nodesOf, optionsOf } from '../patterns/pattern.js';
import { type Pattern, sequence, termsOf } from '../patterns/pattern.js';
import { race } from '../patterns/race.js';
import type { Reading } from './readings.js';

/** A reading for each terminal that `head` matches, and then `rest` for all its other texts. */
export function splitByText(
  rest: Reading,
  head: Pattern,
  folding: 'upper' | 'lower' | undefined,
  terminals: ReadonlySet<string>,
  tool: Tool,
): Reading[] {
  const { context } = rest.rule;
  const readings = [...terminals].flatMap((name): Reading[] => {
    const text = tool === 'jison' ? name : /^'(.+)'$/s.exec(name)?.[1];
    const folded = folding && (folding === 'upper' ? text?.toUpperCase() : text?.toLowerCase());
    const spelt = text && (folded ?? text) === text && restricted(head, text, !!folding, tool);
    if (!spelt) return [];
    const whole = sequence([spelt, ...(context ? [context] : [])]);
    const taken = sequence([spelt, ...(context ? [ahead(context)] : [])]);
    return [{ ...rest, whole, sign: whole, taken, result: { kind: 'token', name } }];
  });
  return [...readings, { ...rest, changes: [], isRest: true }];
}

/** The matches of `pattern` that are this text, or for flex that start with this character. */
function restricted(
  pattern: Pattern,
  text: string,
  anyCase: boolean,
  tool: Tool,
): Pattern | undefined {
  const spelt = literal(text, anyCase);
  if (!mayOverlap(pattern, spelt)) return undefined;
  const options = optionsOf(pattern).filter((each) => mayOverlap(each, spelt));
  if (tool === 'bison' && !options.every(setOf)) return sequence([ahead(spelt), choice(options)]);
  const option = options.find((each) =>
    race([[each, spelt]], [each, spelt])?.some(([result]) => result === 'tie'),
  );
  if (!option) return undefined;

  const terms = termsOf(option);
  const end = terms.findLastIndex((term) => !isAssertion(term)) + 1;
  const body = sequence(terms.slice(0, end));
  const isChoosier =
    nodesOf(body).some(isAssertion) ||
    (anyCase && race([[body, spelt]], [spelt])?.some(([result]) => result === 'only second'));
  return sequence([...(isChoosier ? [ahead(option)] : []), spelt, ...terms.slice(end)]);
}
