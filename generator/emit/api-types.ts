// The types that are the same for every grammar, in terms of its nodes.

import type { Grammar } from '../model/grammar.js';
import { lines } from './text.js';

export function emitCommonTypes({ goals }: Grammar, lean: boolean): string {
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

export type Actions<V> = Declares<V> & {
  [T in keyof V]: T extends NodeType ? (node: Nodes<V>[T]) => V[T] : never;
};

/** K and R are inferred where V is not declared: the types that have actions, and their results. */
export interface Options<V = NoValues, K extends NodeType = never, R = NoValues> extends RecognizeOptions<TokenName, HookName, NoInfer<Value<Either<V, Record<K, unknown>>, NodeType>>> {
  actions?: (Declares<V> & ([keyof V] extends [never] ? Undeclared<K, R> : NoInfer<Actions<V>>)) | undefined;
  ${lines(!lean && '/** Turns recovery on, and receives every error. */\nonError?: ((error: ParseError) => void) | undefined;')}}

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
type Declares<V> = { readonly [DECLARED]?: V };
type Either<V, Otherwise> = [keyof V] extends [never] ? Otherwise : V;
type Undeclared<K extends NodeType, R> = {
  [T in keyof R]: T extends NodeType ? (node: never) => R[T] : unknown;
} & ({ [T in K]: (node: NoInfer<Nodes<Record<K, unknown>>[T]>) => unknown } | NoInfer<Annotated<R>>);
type Annotated<R> = [keyof R] extends [never] ? never : unknown extends R[keyof R] ? never : Actions<R>;
`;
}
