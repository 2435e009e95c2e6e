// The types of a parser whose grammar is not known until the program runs.

import type {
  Abortable,
  Chunk,
  Completion,
  FindOptions,
  Handler,
  Match,
  ParseError,
  Position,
  PushParser,
  RecognizeOptions,
  ScannedToken,
  ScanOptions,
  Source,
  SourceLocation,
  Spanned,
} from '../runtime/index.js';

export interface AnyNode extends Spanned {
  type: string;
  /** Of a leaf. */
  text?: string;
  /** With the option `locations`. */
  loc?: SourceLocation;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the grammar could tell
  [field: string]: any;
}

/** As a method, it also takes a function whose node has a narrower type. */
type AnyAction = { action(node: AnyNode): unknown }['action'];

export interface AnyOptions extends RecognizeOptions {
  actions?: { [type: string]: AnyAction | undefined } | undefined;
  onError?: ((error: ParseError) => void) | undefined;
  start?: string | undefined;
  locations?: boolean | undefined;
}

type WithoutActions = AnyOptions & { actions?: undefined };
type Searching = Omit<AnyOptions, 'onError'> & FindOptions;
type Choosing = Pick<AnyOptions, 'start'>;

/** What a generated module exports. With actions, `Value` says what they make of the root. */
export interface LoadedParser {
  parse(input: Chunk, options?: WithoutActions): AnyNode;
  parse<Value = unknown>(input: Chunk, options?: AnyOptions): Value;
  recognize(input: Chunk, options?: RecognizeOptions & Choosing): boolean;
  tokenize(input: Chunk, options?: ScanOptions & Choosing): IterableIterator<ScannedToken>;
  createParser(options?: WithoutActions): PushParser<AnyNode>;
  createParser<Value = unknown>(options?: AnyOptions): PushParser<Value>;
  parseStream(source: Source, options?: WithoutActions & Abortable): Promise<AnyNode>;
  parseStream<Value = unknown>(source: Source, options?: AnyOptions & Abortable): Promise<Value>;
  streamNodes(
    source: Source,
    type: string,
    options?: WithoutActions & Abortable,
  ): AsyncGenerator<AnyNode, void>;
  streamNodes<Value = unknown>(
    source: Source,
    type: string,
    options?: AnyOptions & Abortable,
  ): AsyncGenerator<Value, void>;
  streamDocuments(
    source: Source,
    options?: WithoutActions & Abortable,
  ): AsyncGenerator<AnyNode, void>;
  streamDocuments<Value = unknown>(
    source: Source,
    options?: AnyOptions & Abortable,
  ): AsyncGenerator<Value, void>;
  streamTokens(
    source: Source,
    options?: ScanOptions & Choosing & Abortable,
  ): AsyncGenerator<ScannedToken, void>;
  find(input: Chunk, options?: Searching & WithoutActions): IterableIterator<Match<AnyNode>>;
  find<Value = unknown>(input: Chunk, options?: Searching): IterableIterator<Match<Value>>;
  streamMatches(
    source: Source,
    options?: Searching & WithoutActions & Abortable,
  ): AsyncGenerator<Match<AnyNode>, void>;
  streamMatches<Value = unknown>(
    source: Source,
    options?: Searching & Abortable,
  ): AsyncGenerator<Match<Value>, void>;
  complete(input: Chunk, offset: number, options?: RecognizeOptions & Choosing): Completion;
  childrenOf(node: object): AnyNode[];
  walk(node: object, visitor: { [type: string]: Handler<AnyNode, AnyNode> | undefined }): void;
  reject(node: Spanned, reason: string): never;
  createLocator(input: Chunk): (offset: number) => Position;
  formatError(
    error: Pick<ParseError, 'reason' | 'offset' | 'endOffset'>,
    input: Chunk,
    fileName?: string,
  ): string;
  ParseError: typeof ParseError;
}
