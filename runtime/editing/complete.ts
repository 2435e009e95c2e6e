// Answers "what may come at this offset?" for an editor.

import { END_OF_INPUT, ERROR_SYMBOL } from '../format.js';
import { cutPiece, setChunk } from '../input/decoder.js';
import { characterAt } from '../input/pieces.js';
import { advance } from '../parsing/moves.js';
import { type Extend, newParser } from '../parsing/parse.js';
import type { Machine, ParserState } from '../parsing/state.js';
import { allowsAfter, trialOf } from '../parsing/trials.js';
import { type Lexeme, lexemeAfter, type Read, textBetween } from '../scanning/reader.js';
import { tokensAhead } from '../tables/automata.js';
import type { Chunk, Completion } from '../types.js';

function isInWord(code: number): boolean {
  const character = String.fromCodePoint(code);
  if (code >= 128) return character.trim() !== '';
  return character.toLowerCase() !== character.toUpperCase() || '0123456789_$'.includes(character);
}

/** Ends the input before the token that is being typed. A space or an operator is taken as whole. */
function endingBeforeWord(inner: Read): Read {
  return (reader, from, allows) => {
    const { input, automata } = reader;
    let lexeme = inner(reader, from, allows);
    const scan = reader.waiting;
    if (lexeme === undefined && scan !== undefined && scan.token >= 0 && scan.end === input.end) {
      const isWhole = automata.tokens[scan.token]!.skip
        ? textBetween(reader, scan.start, scan.end).trim() === ''
        : !isInWord(characterAt(input, scan.end - 1));
      input.final = isWhole;
      lexeme = inner(reader, from, allows);
      input.final = false;
    }
    return lexeme ?? lexemeAfter(from, END_OF_INPUT, from.end, from.end);
  };
}

/** Whether the parser can take a token here, after any that the layout puts before it. */
function fitsNext(parser: ParserState, token: number): boolean {
  const { cursor, input, machine } = parser;
  const at = Math.max(cursor.end, input.origin);
  const scan: Read = (_, from) => ({ ...lexemeAfter(from, token, at, at + 1), misplaced: true });
  const read = machine.definition.layOut?.(scan) ?? scan;
  let trial = trialOf(parser);
  for (let lexeme: Lexeme = cursor; lexeme.end <= at;) {
    lexeme = read(parser, lexeme, allowsAfter(parser, trial))!;
    const next = parser.moves.after(parser, trial, lexeme.token);
    if (next === undefined) return false;
    trial = next;
  }
  return true;
}

/** The tokens that the text after the cursor can still become. */
function tokensBegun(parser: ParserState, start: number): Set<number> {
  const { automata, cursor, parts, watched } = parser;
  // Recovery may have read further, or from elsewhere.
  parser.read(parser, cursor, parser.allows);
  const state = parser.waiting?.state ?? parts.startOf?.(parser, cursor, start) ?? 0;
  const tokens = new Set(
    state < 0 ? [] : [...automata.accepts(state), ...tokensAhead(automata, state)],
  );
  if (![...tokens].some((token) => watched?.[token])) return tokens;
  // `reclassify` may make of it a token that the scanner never gives.
  const scanned = new Set(tokensAhead(automata, 0));
  return new Set(
    [...automata.tokens.keys()].filter((token) => tokens.has(token) || !scanned.has(token)),
  );
}

export function completeAt(
  machine: Machine,
  recovery: Extend,
  chunk: Chunk,
  offset: number,
  options?: object,
): Completion {
  const parser = newParser(machine, { ...options, onError() {} }, true);
  const { automata, input } = parser;
  setChunk(input, chunk);
  if (!(Number.isInteger(offset) && offset >= 0 && offset <= chunk.length)) {
    throw new RangeError(`${offset} is not an offset of the input`);
  }
  input.chunk = typeof chunk === 'string' ? chunk.slice(0, offset) : chunk.subarray(0, offset);
  while (cutPiece(input, true));
  recovery(parser);
  const inner = parser.moves;
  parser.read = endingBeforeWord(parser.read);
  parser.moves = {
    ...inner,
    // What has not been typed yet is no error.
    after: (own, from, token, afterBreak) =>
      token === END_OF_INPUT ? from : inner.after(own, from, token, afterBreak),
    finish: () => true,
  };
  advance(parser);

  const start = Math.min(Math.max(parser.cursor.end, input.origin), offset);
  const begun = tokensBegun(parser, start);
  const codeAt = (at: number): number =>
    typeof chunk === 'string' ? chunk.charCodeAt(at) : chunk[at]!;
  let end = offset;
  while (
    end < chunk.length &&
    isInWord(typeof chunk === 'string' || codeAt(end) < 128 ? codeAt(end) : 97)
  )
    end++;
  const expected = automata.tokens.flatMap(({ name, literal, skip }, token) =>
    token > ERROR_SYMBOL && !skip && begun.has(token) && fitsNext(parser, token)
      ? { name, text: literal }
      : [],
  );
  return { start, end, word: textBetween(parser, start, offset), expected };
}
