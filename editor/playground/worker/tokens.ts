// Lists an input's tokens, and guesses from its text how to colour each.

import { ParseError, type ScannedToken } from '../../../runtime/index.js';
import { TOKEN_LOOKS, type Tokens } from '../protocol.js';
import { emptyColumns, MAX_ERRORS, MAX_ROWS, NameTable, packColumns, type Trial } from './trial.js';

type Look = (typeof TOKEN_LOOKS)[number];

export function listTokens({ analysis, parser, input, options }: Trial): Tokens {
  const literals = new Set(
    analysis.grammar.tokens
      .filter(({ matches }) => matches.every(({ kind }) => kind === 'literal'))
      .map(({ name }) => name),
  );
  const columns = emptyColumns('starts', 'ends', 'types', 'looks');
  const table = new NameTable();
  const isFull = (): boolean => columns.starts.length >= MAX_ROWS;
  let base = 0;

  function add({ type, start, end }: ScannedToken, look: Look): void {
    columns.starts.push(base + start);
    columns.ends.push(base + end);
    columns.types.push(table.idOf(type));
    columns.looks.push(TOKEN_LOOKS.indexOf(look));
  }
  const onSkip = (token: ScannedToken): void => {
    if (/\S/.test(token.text) && !isFull()) add(token, 'comment');
  };

  // `tokenize` ends at text that is no token, so it is started again behind each such place.
  for (let errors = 0; errors < MAX_ERRORS && base <= input.length; errors++) {
    try {
      for (const token of parser.tokenize(input.slice(base), { ...options, onSkip })) {
        if (isFull()) break;
        add(token, lookOf(token.text, literals.has(token.type)));
      }
      break;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      base = Math.max(base + error.endOffset, base + error.offset + 1, columns.ends.at(-1) ?? 0);
    }
  }
  return { ...packColumns(columns), names: table.names, isCut: isFull() };
}

function lookOf(text: string, isLiteral: boolean): Look {
  if (/^["'`]/.test(text)) return 'literal';
  if (isLiteral) return /\w\w/.test(text) ? 'keyword' : 'plain';
  return /^[-.]?\d/.test(text) ? 'number' : 'plain';
}
