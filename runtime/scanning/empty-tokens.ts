import { modesOf, type OpenMode, pushMode } from './modes.js';
import { errorAt, type Read } from './reader.js';

/** More tokens of no text in a row than this, with no mode closed for good, are a loop. */
const MAX_EMPTY_TOKENS = 1000;

/** The empty tokens at one offset: how many, and how many modes were open before them. */
interface Row {
  readonly at: number;
  readonly count: number;
  readonly depth: number;
}

/** For grammars with tokens that change the mode and take no text, which could go on for ever. */
export function withEmptyTokens(inner: Read): Read {
  // By the modes that a row leads to, since lexemes are copied and remade on their way back here.
  const rows = new WeakMap<OpenMode, Row>();
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme === undefined || lexeme.token <= 0 || lexeme.end > lexeme.start) return lexeme;
    const { token, start: at } = lexeme;
    const before = modesOf(from);
    const after = modesOf(lexeme);
    const row = before && rows.get(before);
    const { count, depth } = row?.at === at ? row : { count: 0, depth: before?.depth ?? 0 };
    if ((after?.depth ?? 0) < depth) return lexeme;
    if (count >= MAX_EMPTY_TOKENS)
      throw errorAt(reader, at, at, "the grammar's tokens of no text change the mode without end");
    const modes = after ? { ...after } : { ...pushMode(undefined, 0, token, at, at), depth: 0 };
    rows.set(modes, { at, count: count + 1, depth });
    return { ...lexeme, modes };
  };
}
