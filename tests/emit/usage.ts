// How users write against generated types. It is only compiled: each @ts-expect-error must be met.

import * as calc from '../../generated/calc.js';
import * as json from '../../generated/json.js';

/** `typeOf(value).is<T>(true)` compiles only if the value's type is exactly T. */
declare function typeOf<A>(value: A): { is<B>(proof: [A, B] extends [B, A] ? true : false): void };

const tree = calc.parse('1');
if (tree.type === 'add') typeOf(tree.left).is<calc.Node>(true);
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
const result = calc.parse('1', { actions: evaluate });
typeOf(result).is<number>(true);
const later = await calc.parseStream(['1'], { actions: evaluate });
typeOf(later).is<number>(true);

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
const values = [
  json.parse<Values>('1', { actions: toValues }),
  json.parse('1', { actions: toValues }),
];
typeOf(values).is<Json[]>(true);

// A type with no action stays a node.
const mixed = json.parse('1', { actions: { number: ({ text }) => text.length } });
if (typeof mixed !== 'object') typeOf(mixed).is<number>(true);
if (typeof mixed === 'object' && mixed.type === 'array') void (mixed.items[0] === 1);

// Without declared values, what another action returns is unknown, never wrongly a node.
calc.parse('1', {
  actions: { number: () => 1, add: (node) => typeOf(node.left).is<unknown>(true) },
});

for await (const member of json.streamNodes([''], 'member'))
  typeOf(member.key.text).is<string>(true);
for await (const size of json.streamNodes([''], 'array', {
  actions: { array: (node) => node.end },
})) {
  typeOf(size).is<number>(true);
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
const some = calc.parse('1', { actions: { number: () => 'n', add: (node) => node.start } });
if (typeof some !== 'object') typeOf(some).is<string | number>(true);

const located = json.parse('[1]', { locations: true });
const line: number = located.loc.start.line;
json.childrenOf(located).map(({ loc }) => loc.end.column + line);
// @ts-expect-error -- there is none without the option
void json.parse('[1]').loc;
json.parse('[1]', { locations: true, actions: { number: ({ loc }) => loc.start.line } });
const lines: json.Actions<{ number: number } & json.Located> = {
  number: ({ loc }) => loc.start.line,
};
const counted = json.parse('[1]', { locations: true, actions: lines });
if (typeof counted !== 'number') void counted.loc.end;
const plain: json.Node = located;
json.walk(located, {
  member: ({ key }, { parent }) => key.loc.start.line + (parent?.loc.end.line ?? 0),
});
json.walk(plain, { array: { enter: (_, { skip }) => skip(), leave: ({ items }) => items.length } });
// @ts-expect-error -- no such type
json.walk(plain, { membr() {} });
json.parse('1', {
  actions: { number: (node) => (node.text === '0' ? json.reject(node, 'zero') : 1) },
});
for (const { value } of json.find('a 1', { actions: { number: () => 1 } })) void (value === 1);
