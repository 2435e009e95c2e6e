// The words for text that is no token.

import { describeCharacter, displayOf, hex, isFixed, quote } from '../errors/wording.js';
import { characterAt, type Piece, sliceInput } from '../input/pieces.js';
import { tokensAhead } from '../tables/automata.js';
import type { Allows, Lexeme, Reader } from './reader.js';

/** Characters that begin a string or a comment in most languages. */
const OPENERS = '"\'`/([{<#';

export function beginsWithOpener({ input }: Reader, { start }: Lexeme): boolean {
  return OPENERS.includes(String.fromCodePoint(characterAt(input, start)));
}

/** Names the token that a lexeme was given up on the way to, unless that is a fixed text. */
export function nameUnfinished(
  { automata }: Reader,
  lexeme: Lexeme,
  allows: Allows,
): string | undefined {
  const { tokens } = automata;
  const ahead = [...tokensAhead(automata, lexeme.abandoned)];
  const token =
    tokens[ahead.find((each) => !tokens[each]!.contextual || allows(each)) ?? ahead[0]!];
  if (token === undefined || isFixed(token)) return undefined;
  const initial = token.name.charAt(0);
  if (initial >= 'A' && initial <= 'Z') return displayOf(token);
  return token.skip ? 'comment' : 'token';
}

/** Long enough that `quote` cuts it at the same character for bytes and for strings. */
export function quoteLexeme({ input }: Reader, { start, end }: Lexeme): string {
  return quote(sliceInput(input, start, Math.min(end, start + 256)));
}

export function describeNoMatch(reader: Reader, lexeme: Lexeme, allows: Allows): string {
  const { input } = reader;
  const { start, end, abandoned, fault } = lexeme;
  if (abandoned < 0) return fault ?? `unexpected ${describeCharacter(characterAt(input, start))}`;
  const what = nameUnfinished(reader, lexeme, allows);
  if (what === undefined) return `unexpected ${quoteLexeme(reader, lexeme)}`;
  const next = end < input.end && fault === undefined ? characterAt(input, end) : 10;
  if (next !== 10 && next !== 13) return `malformed ${what}: unexpected ${describeCharacter(next)}`;
  return `${beginsWithOpener(reader, lexeme) ? 'unclosed' : 'unfinished'} ${what}`;
}

export function describeInvalid({ invalid, start }: Piece): string {
  const bytes = Array.from(invalid!, (byte) => `0x${hex(byte, 2)}`).join(' ');
  return `invalid UTF-8: ${bytes} at byte offset ${start}`;
}
