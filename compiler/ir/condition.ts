/**
 * A condition is the set of orderings for which it holds, one bit each. So is what we know about
 * two values, which makes "does this fact settle that test" a matter of masks.
 */
export type Condition = number;

export const LESS = 1;
export const EQUAL = 2;
export const GREATER = 4;
export const LESS_OR_EQUAL = LESS | EQUAL;
export const GREATER_OR_EQUAL = GREATER | EQUAL;
export const NOT_EQUAL = LESS | GREATER;
export const ALWAYS = LESS | EQUAL | GREATER;

export const RELATIONS = {
  '==': EQUAL,
  '!=': NOT_EQUAL,
  '<': LESS,
  '<=': LESS_OR_EQUAL,
  '>': GREATER,
  '>=': GREATER_OR_EQUAL,
};
export type Relation = keyof typeof RELATIONS;

export function negated(condition: Condition): Condition {
  return condition ^ ALWAYS;
}

/** The same test with its operands exchanged. */
export function mirrored(condition: Condition): Condition {
  return (condition & EQUAL) | ((condition & LESS) << 2) | ((condition & GREATER) >> 2);
}

export function isEquality(condition: Condition): boolean {
  return condition === EQUAL || condition === NOT_EQUAL;
}
