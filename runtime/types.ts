// What users of a generated parser see. Generated modules narrow the type parameters.

/** Text, or UTF-8 bytes. */
export type Chunk = string | Uint8Array;

/** The part of a web `ReadableStream` that is needed to read it. */
export interface WebStream {
  getReader(): {
    read(): Promise<{ done: boolean; value?: Chunk | undefined }>;
    cancel(): Promise<void>;
    releaseLock(): void;
  };
}

export type Source = Chunk | Iterable<Chunk> | AsyncIterable<Chunk> | WebStream;

/** The part of an `AbortSignal` that is needed to obey it. */
export interface Signal {
  readonly aborted: boolean;
  readonly reason?: unknown;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface Position {
  /** From 0, in the input's own units. */
  readonly offset: number;
  /** From 1. */
  readonly line: number;
  /** From 1, in UTF-16 units. */
  readonly column: number;
}

/** Where a node lies. Lines and columns count as in `Position`, and `end` is just after the node. */
export interface SourceLocation {
  readonly start: { readonly line: number; readonly column: number };
  readonly end: { readonly line: number; readonly column: number };
}

export interface ScannedToken<Name extends string = string> {
  type: Name;
  text: string;
  start: number;
  end: number;
}

/** Something that recovery made up or left out. */
export interface Repair {
  kind: 'inserted' | 'skipped';
  /** The inserted token. */
  token?: string;
  start: number;
  end: number;
}

/** What every node has. */
export interface Spanned {
  start: number;
  end: number;
  /** Only after recovery, on the innermost node around each repair. */
  repairs?: Repair[];
}

export interface ScanOptions<Name extends string = string> {
  /** Receives the text that `%skip` passes over. */
  onSkip?: ((token: ScannedToken<Name>) => void) | undefined;
  /** The most input that one token may take, in the input's units. Default: 2 ** 28. */
  maxTokenLength?: number | undefined;
  /** The most scanner modes that may be open at once. Default: 1,000,000. */
  maxModeDepth?: number | undefined;
}

export interface RecognizeOptions<
  Name extends string = string,
  Hook extends string = string,
  Value = unknown,
> extends ScanOptions<Name> {
  /** Called at `#name`, with the end of the last token and the latest node or value. */
  hooks?: { [Key in Hook]?: (position: Position, latest: Value | undefined) => void } | undefined;
  /** Turns one token into another by its text. May be asked more than once about one token. */
  reclassify?: { [Key in Name]?: (text: string) => Name | undefined } | undefined;
  /** The most symbols that may be open on the parser's stack. Default: 10,000,000. */
  maxDepth?: number | undefined;
}

export interface Abortable {
  signal?: Signal | undefined;
}

/** A moment that `rollback` can return to. */
export interface Checkpoint {
  /** How much input had been given. */
  readonly offset: number;
}

export interface PushParser<Root = unknown, Name extends string = string> {
  /** Parses as much as it can. The chunk's buffer may be reused once this returns. */
  write(chunk: Chunk): void;
  /** Ends the input, and returns the root. */
  end(): Root;
  /** Gives a token from an outside scanner, by its name or a literal's text. */
  pushToken(type: Name, text?: string): void;
  /** Would `end()` succeed now, with no repair? */
  canEnd(): boolean;
  /** Exactly the tokens that may come next. */
  expected(): Name[];
  checkpoint(): Checkpoint;
  /** Returns to a checkpoint, even after an error or the end. Actions are not undone. */
  rollback(checkpoint: Checkpoint): void;
}

/** Where a walk is. */
export interface Visit<Parent> {
  readonly parent: Parent | undefined;
  /** Leaves this node's children out. */
  skip(): void;
}

/** What to do on entering a node, or on entering and on leaving it. */
export type Handler<Own, Parent> =
  | ((node: Own, visit: Visit<Parent>) => void)
  | {
      enter?(node: Own, visit: Visit<Parent>): void;
      leave?(node: Own, visit: Visit<Parent>): void;
    };

/** What may come at an offset. */
export interface Completion<Name extends string = string> {
  /** The span of the word that is being typed, which may be empty. */
  start: number;
  end: number;
  /** Its text up to the offset. */
  word: string;
  /** The tokens that fit there and can begin with it. `text` is a token's one spelling. */
  expected: { name: Name; text: string | undefined }[];
}

/** A stretch of the input. */
export interface Excerpt {
  text: string;
  start: number;
  end: number;
}

export interface Match<Value = unknown> extends Excerpt {
  /** The root node, or its action's value. */
  value: Value;
}

export interface FindOptions {
  /** Receives the text around the matches, in order, and perhaps in several parts. */
  onUnmatched?: ((excerpt: Excerpt) => void) | undefined;
  /** The most input to read from one start, in the input's units. Default: 2 ** 24. */
  maxMatchLength?: number | undefined;
}
