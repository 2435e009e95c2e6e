import { errorAt, type Lexeme, type Read } from './reader.js';

/** More tokens of no text in a row than this, with no mode closed for good, are a loop. */
const MAX_EMPTY_TOKENS = 1000;

/** For grammars with tokens that change the mode and take no text, which could go on for ever. */
export function withEmptyTokens(inner: Read): Read {
  /** By the last of some empty tokens in a row: how many, and the fewest modes open among them. */
  const rows = new WeakMap<Lexeme, [count: number, depth: number]>();
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme === undefined || lexeme.token <= 0 || lexeme.end > lexeme.start) return lexeme;
    const depth = (lexeme.modes as { depth: number } | undefined)?.depth ?? 0;
    const [count, lowest] = rows.get(from) ?? [0, Infinity];
    rows.set(lexeme, depth < lowest ? [1, depth] : [count + 1, lowest]);
    if (count < MAX_EMPTY_TOKENS) return lexeme;
    const reason = "the grammar's tokens of no text change the mode without end";
    throw errorAt(reader, lexeme.start, lexeme.end, reason);
  };
}
