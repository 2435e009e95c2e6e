import { END_OF_INPUT } from '../format.js';
import { lexemeAfter, type Read } from './reader.js';

/** `%end`: gives a token once at the end of the input, if the parser can take it. */
export function withEndToken(token: number, inner: Read): Read {
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme?.token !== END_OF_INPUT || from.token === token || !allows(token)) return lexeme;
    return lexemeAfter(lexeme, token, lexeme.start, lexeme.end);
  };
}
