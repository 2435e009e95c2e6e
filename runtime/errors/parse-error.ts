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
  declare readonly reason: string;
  declare readonly offset: number;
  declare readonly endOffset: number;
  declare readonly line: number;
  declare readonly column: number;
  /** The token that was met, or text that is no token, or null at the end of the input. */
  declare readonly found: string | null;
  /** Exactly the tokens that could have come instead. */
  declare readonly expected: string[];
  /** How parsing goes on under `onError`: by a small repair, an `error` rule, or skipping ahead. */
  recovery: 'repair' | 'rule' | 'skip' | undefined = undefined;

  constructor(position: Position, fault: Fault) {
    super(`${fault.reason} at line ${position.line}, column ${position.column}`);
    const { offset, line, column } = position;
    Object.assign(this, fault, { offset, line, column, expected: [...fault.expected] });
  }
}
