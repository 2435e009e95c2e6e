// Cuts any text into PBNF's tokens and statements, however broken it is.

import { ParseError, tokenize, type Token } from '../../generated/pbnf.js';
import type { Span } from '../../generator/model/diagnostic.js';

export interface Lexeme extends Span {
  /** `Unclosed` is a literal, pattern or class that runs to the end of its line. */
  readonly type: Token['type'] | 'Comment' | 'Unclosed';
  readonly text: string;
}

/** Of each kind. A text with more is no grammar, and is not worth an editor's time. */
export const MAX_MISTAKES = 200;

const REST_OF_LINE = /[^\r\n]*/y;
const INLINE_FLAGS = /[is]*$/;
/** After a name. `key:value` is a field, so a lone colon needs a space or a mark beside it. */
const DEFINER = /(?:[ \t]*<[\w, \t]*>)?(?:[\s$!]+:|:\s|[ \t$!]*(?::=|\|=))/y;
const STATEMENT_KEYWORD = /^(?:<<|>>|\^\^|%(?!(?:prec|nobreak|empty)$).*)$/;
const DEFINITION_PREFIXES = ['%replace', '%skip', '%ignore', '%fragment'];

export function isInline({ type }: Lexeme): boolean {
  return type === 'Literal' || type === 'Pattern' || type === 'Class';
}

/** With the comments, and without the characters that can start no token. */
export function lexemesOf(text: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  const add = (type: Lexeme['type'], start: number, end: number): void =>
    void lexemes.push({ type, start, end, text: text.slice(start, end) });

  function addName(start: number, end: number): void {
    // In `'('item` the scanner takes the `i` for a flag.
    const previous = lexemes.at(-1);
    if (previous?.end === start && isInline(previous)) {
      start -= INLINE_FLAGS.exec(previous.text.slice(-2))![0].length;
      add(lexemes.pop()!.type, previous.start, start);
    }
    add('Name', start, end);
  }

  for (let base = 0, mistakes = 0; base < text.length && mistakes < MAX_MISTAKES; mistakes++) {
    const onSkip = ({ text, start, end }: Token): void => {
      if (text.startsWith('/')) add('Comment', base + start, base + end);
    };
    try {
      for (const { type, start, end } of tokenize(text.slice(base), { onSkip })) {
        if (type === 'Name') addName(base + start, base + end);
        else add(type, base + start, base + end);
      }
      break;
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      const start = base + error.offset;
      base = start + 1;
      if (!`'"/[`.includes(text[start]!)) continue;
      REST_OF_LINE.lastIndex = start;
      base = start + REST_OF_LINE.exec(text)![0].length;
      add('Unclosed', start, base);
    }
  }
  return lexemes;
}

/**
 * The lexemes of each statement, without comments. Where a `;` is missing, the layout shows where
 * the next one starts: a parser would take its name for a field, and so lose the definition.
 */
export function splitStatements(lexemes: readonly Lexeme[], text: string): Lexeme[][] {
  const statements: Lexeme[][] = [];
  let open: Lexeme[] | undefined;
  let openIndent = 0;
  for (const lexeme of lexemes) {
    if (lexeme.type === 'Comment') continue;
    const indent = indentOf(lexeme, text);
    if (!open || (indent !== undefined && indent <= openIndent && breaksOff(open, lexeme, text))) {
      statements.push((open = []));
      openIndent = indent ?? openIndent;
    }
    open.push(lexeme);
    if (lexeme.type === ';') open = undefined;
  }
  return statements;
}

function breaksOff(statement: readonly Lexeme[], next: Lexeme, text: string): boolean {
  if (next.type !== 'Name') {
    const goesOn = statement.at(-1)!.text === '%replace' && DEFINITION_PREFIXES.includes(next.text);
    return !goesOn && STATEMENT_KEYWORD.test(next.text);
  }
  DEFINER.lastIndex = next.end;
  return DEFINER.test(text) && !statement.every(({ text }) => DEFINITION_PREFIXES.includes(text));
}

/** Nothing unless it comes first on its line. */
function indentOf({ start }: Span, text: string): number | undefined {
  let at = start;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at === 0 || text[at - 1] === '\n' || text[at - 1] === '\r' ? start - at : undefined;
}
