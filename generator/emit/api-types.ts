// The types that are the same for every grammar, in terms of its nodes.

import type { Grammar } from '../model/grammar.js';
import { hasLocField } from './features.js';
import { lines } from './text.js';

export function emitCommonTypes(grammar: Grammar, lean: boolean): string {
  const { goals } = grammar;
  const locates = !hasLocField(grammar);
  return `
export type NodeType = keyof Nodes;
export type Node<V = NoValues> = Nodes<V>[NodeType];
export type Token = ScannedToken<TokenName>;

/** Everywhere, V maps each node type that has an action to what the action returns. */
export type NoValues = Record<never, never>;

/** What stands in the place of a node: its action's value, or else the node. */
export type Value<V, T extends NodeType> = T extends keyof V ? V[T] : Nodes<V>[T];

/** An action that returns \`undefined\` drops its node from a list. */
export type List<T> = Exclude<T, void>[];
export type Tuple<T extends unknown[]> = undefined extends T[number] ? List<T[number]> : T;

/** As V, or joined to it by \`&\`, this gives every node its \`loc\`. */
export type Located = { readonly [LOCATED]: true };

export type Actions<V> = Declares<V> & ActionsOn<V>;

/** K and R are inferred where V is not declared: the types that have actions, and their results. */
export interface Options<V = NoValues, K extends NodeType = never, R = NoValues, L extends boolean = boolean> extends RecognizeOptions<TokenName, HookName, NoInfer<Value<Values<V, Record<K, unknown>, L>, NodeType>>> {
  actions?: (Declares<V> & ([Exclude<keyof V, symbol>] extends [never] ? Undeclared<K, R, NoInfer<Values<V, NoValues, L>>> : NoInfer<ActionsOn<Values<V, R, L>>>)) | undefined;
  ${lines(
    locates && '/** Gives each node its `loc`. */\nlocations?: L | undefined;',
    !lean &&
      '/** Turns recovery on, and receives every error. */\nonError?: ((error: ParseError) => void) | undefined;',
  )}}

/** What \`walk\` does with each type of node. */
export type Visitor<V = NoValues> = { [T in NodeType]?: Handler<Nodes<V>[T], Node<V>> | undefined };

${lines(
  goals.length > 1 && 'export type Goal = keyof Roots;\n\n',
  !lean &&
    `export type Parser<V = NoValues> = PushParser<Root<V>, TokenName>;

    /** What \`streamNodes\` yields. Nodes of the streamed type are gone from their parents. */
    export type Streamed<V, T extends NodeType> = T extends keyof V ? Exclude<V[T], void> : Nodes<V & Record<T, undefined>>[T];`,
)}
// Only for inference. TypeScript can't tell what an action returns before it has typed the action's
// node, so without a declared V, a child that has an action of its own is \`unknown\`.
declare const DECLARED: unique symbol;
declare const LOCATED: unique symbol;
type Declares<V> = { readonly [DECLARED]?: V };
type Loc<V> = ${locates ? 'typeof LOCATED extends keyof V ? { loc: SourceLocation } : unknown' : 'V extends never ? never : unknown'};
type LocatedAs<N> = [N] extends [{ loc: SourceLocation }] ? Located : NoValues;
type Values<V, Otherwise, L> = ([Exclude<keyof V, symbol>] extends [never] ? [keyof V] extends [never] ? Otherwise : Otherwise & V : V) extends infer W ? ([L] extends [true] ? W & Located : W) : never;
type ActionsOn<V> = { [T in keyof V as Exclude<T, symbol>]: T extends NodeType ? (node: Nodes<V>[T]) => V[T] : never };
type Undeclared<K extends NodeType, R, P> = {
  [T in keyof R]: T extends NodeType ? (node: never) => R[T] : unknown;
} & ({ [T in K]: (node: NoInfer<Nodes<Record<K, unknown> & P>[T]>) => unknown } | NoInfer<Annotated<R, P>>);
type Annotated<R, P> = [keyof R] extends [never] ? never : unknown extends R[keyof R] ? never : ActionsOn<R & P>;
`;
}
