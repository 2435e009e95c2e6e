// How users write against generated types. It is only compiled: each @ts-expect-error must be met.

import * as calc from '../../generated/calc.js';
import * as json from '../../generated/json.js';

/** Compiles only if both types are the same. */
declare function same<A, B>(proof: [A, B] extends [B, A] ? true : false): void;

const tree = calc.parse('1');
if (tree.type === 'add') same<typeof tree.left, calc.Node>(true);
// @ts-expect-error a leaf has no fields
if (tree.type === 'number') void tree.left;

const evaluate: calc.Actions<Record<calc.NodeType, number>> = {
  number: ({ text }) => Number(text),
  add: ({ left, right }) => left + right,
  subtract: ({ left, right }) => left - right,
  multiply: ({ left, right }) => left * right,
  divide: ({ left, right }) => left / right,
  power: ({ left, right }) => left ** right,
  negate: ({ operand }) => -operand,
};
export const result = calc.parse('1', { actions: evaluate });
same<typeof result, number>(true);
export const later = await calc.parseStream(['1'], { actions: evaluate });
same<typeof later, number>(true);

type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
interface Values {
  string: string;
  number: number;
  true: boolean;
  false: boolean;
  null: null;
  member: [string, Json];
  object: { [key: string]: Json };
  array: Json[];
}
const toValues = {
  string: ({ text }) => text,
  number: ({ text }) => Number(text),
  true: (): boolean => true,
  false: (): boolean => false,
  null: () => null,
  member: ({ key, value }): [string, Json] => [key, value],
  object: ({ members }) => Object.fromEntries(members),
  array: ({ items }) => items,
} satisfies json.Actions<Values>;
export const values = [
  json.parse<Values>('1', { actions: toValues }),
  json.parse('1', { actions: toValues }),
];
same<(typeof values)[number], Json>(true);

// A type with no action stays a node.
export const mixed = json.parse('1', { actions: { number: ({ text }) => text.length } });
same<Extract<typeof mixed, number>, number>(true);
if (typeof mixed === 'object' && mixed.type === 'array') void (mixed.items[0] === 1);

// Without declared values, what another action returns is unknown, never wrongly a node.
calc.parse('1', {
  actions: { number: () => 1, add: (node) => same<typeof node.left, unknown>(true) },
});

for await (const member of json.streamNodes([''], 'member'))
  same<typeof member.key.text, string>(true);
for await (const size of json.streamNodes([''], 'array', {
  actions: { array: (node) => node.end },
})) {
  same<typeof size, number>(true);
}

// @ts-expect-error a misspelt action
calc.parse('1', { actions: { numbr: () => 1 } });
// @ts-expect-error a misspelt action beside a right one
calc.parse('1', { actions: { number: () => 1, ad: () => 1 } });
// @ts-expect-error a misspelt field
calc.parse('1', { actions: { add: (node) => node.lft } });
// @ts-expect-error a misspelt type among the values
export const wrong: calc.Actions<{ numbr: number }> = { numbr: () => 1 };
// @ts-expect-error a declared action is missing
calc.parse<{ number: number; add: number }>('1', { actions: { number: () => 1 } });
// @ts-expect-error an action returns something else than declared
calc.parse<{ number: number }>('1', { actions: { number: () => '1' } });
// @ts-expect-error no such node type
json.streamNodes([''], 'membr');
// @ts-expect-error no such token
json.createParser().pushToken('Strng');
// @ts-expect-error no such token to turn into
json.parse('1', { reclassify: { String: () => 'Numbr' } });

// Actions that are typed by their place may stand beside ones that need no node.
export const some = calc.parse('1', { actions: { number: () => 'n', add: (node) => node.start } });
same<Extract<typeof some, string | number>, string | number>(true);
