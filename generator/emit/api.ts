// The part of a module that is the same for every grammar: its functions, typed by its nodes.

export const COMMON_TYPES = `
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
  /** Turns recovery on, and receives every error. */
  onError?: ((error: ParseError) => void) | undefined;
}

export type Parser<V = NoValues> = PushParser<Root<V>, TokenName>;

/** What \`streamNodes\` yields. Nodes of the streamed type are gone from their parents. */
export type Streamed<V, T extends NodeType> = T extends keyof V ? Exclude<V[T], void> : Nodes<V & Record<T, undefined>>[T];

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

const INFERRED = 'V = NoValues, K extends NodeType = never, R = NoValues';
const OPTIONS = 'options?: Options<V, K, R>';
const ROOT = 'Root<Either<V, R>>';

export const FUNCTIONS = `
/** Returns the root node, or its action's value. Throws a \`ParseError\` unless \`onError\` is given. */
export function parse<${INFERRED}>(input: Chunk, ${OPTIONS}): ${ROOT} {
  return language.parse(input, options) as never;
}

/** Tells whether the input is valid, and builds nothing. */
export function recognize(input: Chunk, options?: RecognizeOptions<TokenName, HookName, never>): boolean {
  return language.recognize(input, options);
}

export function tokenize(input: Chunk, options?: ScanOptions<TokenName>): IterableIterator<Token> {
  return language.tokenize(input, options) as never;
}

/** Makes a parser to push chunks or tokens into. */
export function createParser<${INFERRED}>(${OPTIONS}): Parser<Either<V, R>> {
  return language.createParser(options) as never;
}

export function parseStream<${INFERRED}>(source: Source, ${OPTIONS} & Abortable): Promise<${ROOT}> {
  return language.parseStream(source, options) as never;
}

/** Yields each finished node of a type, or its action's value, and keeps none of them. */
export function streamNodes<T extends NodeType, ${INFERRED}>(source: Source, type: T, ${OPTIONS} & Abortable): AsyncGenerator<Streamed<Either<V, R>, T>, void> {
  return language.streamNodes(source, type, options) as never;
}

/** Yields the root of each document, where a source holds one after another. */
export function streamDocuments<${INFERRED}>(source: Source, ${OPTIONS} & Abortable): AsyncGenerator<${ROOT}, void> {
  return language.streamDocuments(source, options) as never;
}

export function streamTokens(source: Source, options?: ScanOptions<TokenName> & Abortable): AsyncGenerator<Token, void> {
  return language.streamTokens(source, options) as never;
}

/** Any node's children, in source order. */
export function childrenOf(node: Node): Node[] {
  return language.childrenOf(node) as Node[];
}
`;
