// Tokens from an outside scanner, whose text takes its place in the input like any other.

import { END_OF_INPUT } from '../format.js';
import { appendPiece, utf8Length } from '../input/pieces.js';
import type { ParserState } from '../parsing/state.js';
import { lexemeAfter, type Read } from '../scanning/reader.js';
import { scanToken } from '../scanning/scan.js';

export interface OutsideToken {
  readonly token: number;
  readonly start: number;
  readonly end: number;
}

export class OutsideTokens {
  /** Those that may yet be read, and how many came before them. */
  queue: OutsideToken[] = [];
  dropped = 0;
  private readonly parser: ParserState;

  constructor(parser: ParserState) {
    const { scan = scanToken, layOut } = parser.machine.definition;
    const read: Read = (reader, from, allows) => {
      const next = this.queue[from.pushed - this.dropped];
      if (next === undefined) return scan(reader, from, allows);
      // The text before it ends there.
      const { input } = reader;
      const { end, final } = input;
      Object.assign(input, { end: next.start, final: true });
      try {
        const lexeme = scan(reader, from, allows)!;
        if (lexeme.token === END_OF_INPUT) {
          return {
            ...lexemeAfter(from, next.token, next.start, next.end),
            pushed: from.pushed + 1,
          };
        }
        if (lexeme.token >= 0) return { ...lexeme, abandoned: -1 };
        return lexeme.abandoned >= 0 && lexeme.end === next.start
          ? { ...lexeme, fault: '' }
          : lexeme;
      } finally {
        Object.assign(input, { end, final });
      }
    };
    this.parser = parser;
    parser.read = layOut?.(read) ?? read;
  }

  add(token: number, text: string): void {
    const { parser, queue } = this;
    let { length } = text;
    if (typeof parser.input.chunk === 'object') {
      length = 0;
      for (const character of text) length += utf8Length(character.codePointAt(0)!);
    }
    this.dropped += queue.splice(0, parser.cursor.pushed - this.dropped).length;
    const { start, end } = appendPiece(parser.input, text, length);
    queue.push({ token, start, end });
    parser.pushed++;
  }
}
