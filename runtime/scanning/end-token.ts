import { END_OF_INPUT } from '../format.js';
import { layoutOf } from './layout.js';
import { lexemeAfter, type Read } from './reader.js';

/** `%end`: gives a token once at the end of the input, if the parser can take it. */
export function withEndToken(token: number, inner: Read): Read {
  return (reader, from, allows) => {
    const lexeme = inner(reader, from, allows);
    if (lexeme?.token !== END_OF_INPUT || from.token === END_OF_INPUT) return lexeme;
    if (layoutOf(from).ended || !allows(token)) return lexeme;
    const layout = { ...layoutOf(lexeme), ended: true };
    return { ...lexemeAfter(lexeme, token, lexeme.start, lexeme.end), layout };
  };
}
