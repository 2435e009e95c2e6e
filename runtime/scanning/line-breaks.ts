// `%insert` and `%nobreak`: what depends on a line break between two tokens.

import { displayOf } from '../errors/wording.js';
import { END_OF_INPUT } from '../format.js';
import { indexAt, type Input, pieceAt } from '../input/pieces.js';
import { layoutOf } from './layout.js';
import { type Lexeme, lexemeAfter, NO_MATCH, type Read, type Reader } from './reader.js';
import { isSkipped } from './scan.js';
import { isLineEnd } from './starts.js';

export interface Insertion {
  readonly token: number;
  /** It may be inserted before one of these with no line break. */
  readonly before: readonly number[];
  /** It is inserted at a line break after one of these, even if the next token would fit. */
  readonly after: readonly number[];
}

export function hasLineBreak(input: Input, start: number, end: number): boolean {
  // `complete` tries tokens that lie past the input.
  for (let at = start; at < end && at < input.end;) {
    const piece = pieceAt(input, at);
    let index = indexAt(piece, at);
    for (const last = indexAt(piece, (at = Math.min(end, piece.end))); index < last; index++) {
      if (isLineEnd(piece.text.charCodeAt(index))) return true;
    }
  }
  return false;
}

function remembering(lexeme: Lexeme, last: number, broke: boolean): Lexeme {
  const layout = layoutOf(lexeme);
  return layout.last === last && layout.broke === broke
    ? lexeme
    : { ...lexeme, layout: { ...layout, last, broke } };
}

/** `seenAs` gives the token that the parser will see in a lexeme. */
export function withLineBreaks(
  insertion: Insertion | undefined,
  seenAs: (reader: never, lexeme: Lexeme) => number,
  inner: Read,
): Read {
  return (reader: Reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme === undefined) return undefined;
    const { start, end } = lexeme;
    const { last, broke } = layoutOf(from);
    if (isSkipped(reader, lexeme)) {
      return remembering(lexeme, last, broke || hasLineBreak(reader.input, start, end));
    }
    const token = seenAs(reader as never, lexeme);
    const endsLine = broke || token === END_OF_INPUT;
    if (insertion !== undefined && last !== insertion.token) {
      const isDue = endsLine && insertion.after.includes(last);
      const mayMend = endsLine || insertion.before.includes(token);
      if ((isDue || (mayMend && !allows(token, broke))) && allows(insertion.token)) {
        return remembering(
          lexemeAfter(from, insertion.token, start, start),
          insertion.token,
          broke,
        );
      }
    }
    const taken = remembering(lexeme, token, broke && start === end);
    if (!broke || token <= END_OF_INPUT) return taken;
    if (allows(token, true) || !allows(token)) return { ...taken, afterBreak: true };
    const fault = `unexpected line break before ${displayOf(reader.automata.tokens[token]!)}`;
    return { ...remembering(lexemeAfter(from, NO_MATCH, start, start), last, false), fault };
  };
}
