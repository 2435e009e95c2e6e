import type { Position } from '../types.js';

export interface Fault {
  readonly reason: string;
  readonly endOffset: number;
  readonly found: string | null;
  readonly expected: readonly string[];
}

/** Input that the grammar doesn't take, or that passes a limit. */
export class ParseError extends Error {
  override readonly name = 'ParseError';
  /** The message without its position. */
  readonly reason: string;
  readonly offset: number;
  readonly endOffset: number;
  readonly line: number;
  readonly column: number;
  /** The token that was met, or text that is no token, or null at the end of the input. */
  readonly found: string | null;
  /** Exactly the tokens that could have come instead. */
  readonly expected: string[];
  /** How parsing goes on under `onError`: by a small repair, an `error` rule, or skipping ahead. */
  recovery: 'repair' | 'rule' | 'skip' | undefined = undefined;

  constructor(position: Position, fault: Fault) {
    super(`${fault.reason} at line ${position.line}, column ${position.column}`);
    this.reason = fault.reason;
    this.offset = position.offset;
    this.endOffset = fault.endOffset;
    this.line = position.line;
    this.column = position.column;
    this.found = fault.found;
    this.expected = [...fault.expected];
  }
}
