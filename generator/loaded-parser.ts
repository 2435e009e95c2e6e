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
  Spanned,
} from '../runtime/index.js';

export interface AnyNode extends Spanned {
  type: string;
  [field: string]: unknown;
}

export interface AnyOptions extends RecognizeOptions {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- only the grammar could tell
  actions?: { [type: string]: ((node: any) => unknown) | undefined } | undefined;
  onError?: ((error: ParseError) => void) | undefined;
  start?: string | undefined;
  locations?: boolean | undefined;
}

/** What a generated module exports. */
export interface LoadedParser {
  parse(input: Chunk, options?: AnyOptions): unknown;
  recognize(input: Chunk, options?: RecognizeOptions & Pick<AnyOptions, 'start'>): boolean;
  tokenize(
    input: Chunk,
    options?: ScanOptions & Pick<AnyOptions, 'start'>,
  ): IterableIterator<ScannedToken>;
  createParser(options?: AnyOptions): PushParser;
  parseStream(source: Source, options?: AnyOptions & Abortable): Promise<unknown>;
  streamNodes(
    source: Source,
    type: string,
    options?: AnyOptions & Abortable,
  ): AsyncGenerator<unknown, void>;
  streamDocuments(source: Source, options?: AnyOptions & Abortable): AsyncGenerator<unknown, void>;
  streamTokens(
    source: Source,
    options?: ScanOptions & Pick<AnyOptions, 'start'> & Abortable,
  ): AsyncGenerator<ScannedToken, void>;
  find(input: Chunk, options?: AnyOptions & FindOptions): IterableIterator<Match>;
  streamMatches(
    source: Source,
    options?: AnyOptions & FindOptions & Abortable,
  ): AsyncGenerator<Match, void>;
  complete(
    input: Chunk,
    offset: number,
    options?: RecognizeOptions & Pick<AnyOptions, 'start'>,
  ): Completion;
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
