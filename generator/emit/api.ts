// The part of a module that is the same for every grammar: its functions, typed by its nodes.

export const COMMON_TYPES = `
export type NodeType = keyof Nodes;
export type Node<V = NoValues> = Nodes<V>[NodeType];
export type Token = ScannedToken<TokenName>;

/** V gives what the action of each node type returns. By default there are no actions. */
export type NoValues = Record<never, never>;

/** What stands in the place of a node: its action's value, or else the node. */
export type Value<V, T extends NodeType> = T extends keyof V ? V[T] : Nodes<V>[T];

/** An action that returns \`undefined\` drops its node from a list. */
export type List<T> = Exclude<T, void>[];
export type Tuple<T extends unknown[]> = undefined extends T[number] ? List<T[number]> : T;

export type Actions<V> = {
  [T in keyof V]: T extends NodeType ? (node: Nodes<V>[T]) => V[T] : never;
};

export interface Options<V = NoValues> extends RecognizeOptions<TokenName, HookName, NoInfer<Value<V, NodeType>>> {
  actions?: Actions<V> | undefined;
  /** Turns recovery on, and receives every error. */
  onError?: ((error: ParseError) => void) | undefined;
}

export type Parser<V = NoValues> = PushParser<Root<V>, TokenName>;

/** The values while nodes of type \`T\` are streamed: they are gone from their parents. */
export type Streaming<V, T extends NodeType> = Omit<V, T> & Record<T, undefined>;
`;

export const FUNCTIONS = `
/** Returns the root node, or its action's value. Throws a \`ParseError\` unless \`onError\` is given. */
export function parse<V = NoValues>(input: Chunk, options?: Options<V>): Root<V> {
  return language.parse(input, options) as Root<V>;
}

/** Tells whether the input is valid, and builds nothing. */
export function recognize(input: Chunk, options?: RecognizeOptions<TokenName, HookName, never>): boolean {
  return language.recognize(input, options);
}

export function tokenize(input: Chunk, options?: ScanOptions<TokenName>): IterableIterator<Token> {
  return language.tokenize(input, options) as IterableIterator<Token>;
}

/** Makes a parser to push chunks or tokens into. */
export function createParser<V = NoValues>(options?: Options<V>): Parser<V> {
  return language.createParser(options) as Parser<V>;
}

export function parseStream<V = NoValues>(source: Source, options?: Options<V> & Abortable): Promise<Root<V>> {
  return language.parseStream(source, options) as Promise<Root<V>>;
}

/** Yields each finished node of a type, or its action's value, and keeps none of them. */
export function streamNodes<T extends NodeType, V = NoValues>(source: Source, type: T, options?: Options<V> & Abortable): AsyncGenerator<T extends keyof V ? Exclude<V[T], void> : Nodes<Streaming<V, T>>[T], void> {
  return language.streamNodes(source, type, options) as AsyncGenerator<never, void>;
}

/** Yields the root of each document, where a source holds one after another. */
export function streamDocuments<V = NoValues>(source: Source, options?: Options<V> & Abortable): AsyncGenerator<Root<V>, void> {
  return language.streamDocuments(source, options) as AsyncGenerator<Root<V>, void>;
}

export function streamTokens(source: Source, options?: ScanOptions<TokenName> & Abortable): AsyncGenerator<Token, void> {
  return language.streamTokens(source, options) as AsyncGenerator<Token, void>;
}

/** Any node's children, in source order. */
export function childrenOf(node: Node): Node[] {
  return language.childrenOf(node) as Node[];
}
`;
