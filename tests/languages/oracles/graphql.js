// Holds graphql.pbnf against graphql 16.

import { GraphQLError, Lexer, parse, Source, TokenKind } from 'graphql';

function theirTree(text) {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    return undefined;
  }
}

const hasNodes = (value) => (Array.isArray(value) ? value.length > 0 : typeof value === 'object');

/** Both kinds of tree as the same plain data: types, spans, and fields in order of name. */
function plain(type, start, end, fields, convert) {
  const children = Object.entries(fields)
    .filter(([, value]) => hasNodes(value))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, value]) => [name, [value].flat().map(convert)]);
  return { type, start, end, children, operation: fields.operation, repeats: !!fields.repeatable };
}

function fromTheirs({ kind, loc, type, ...fields }) {
  // A document's `loc` takes in the white space around it.
  const first = fields.definitions?.[0].loc ?? loc;
  const last = fields.definitions?.at(-1).loc ?? loc;
  return plain(kind, first.start, last.end, { ...fields, ofType: type }, fromTheirs);
}

function fromOurs({ type, start, end, ...fields }) {
  const operation =
    fields.operation?.text ?? (type === 'OperationDefinition' ? 'query' : undefined);
  const repeatable = fields.repeatable !== undefined;
  return plain(type, start, end, { ...fields, operation, repeatable }, fromOurs);
}

/** Whether graphql takes a text, and how the generated parser differs from it, if it does. */
export function compare(language, text) {
  const theirs = theirTree(text);
  const valid = theirs !== undefined;
  if (language.recognize(text) !== valid) return { valid, fault: valid ? 'refused' : 'taken' };
  if (!valid) return { valid };
  const [wanted, found] = [fromTheirs(theirs), fromOurs(language.parse(text))];
  return JSON.stringify(wanted) === JSON.stringify(found)
    ? { valid }
    : { valid, fault: 'another tree' };
}

/** The spans of a valid text's tokens. */
export function tokenSpans(text) {
  const lexer = new Lexer(new Source(text));
  const spans = [];
  while (lexer.advance().kind !== TokenKind.EOF) spans.push(lexer.token);
  return spans;
}
