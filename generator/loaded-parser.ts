// The types of a parser whose grammar is not known until the program runs.

import type {
  Abortable,
  Chunk,
  ParseError,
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
  childrenOf(node: object): AnyNode[];
  ParseError: typeof ParseError;
}
