// What each word of one grammar file is. It needs no other file, and works on half-typed text:
// each statement is parsed alone, with recovery, so a mistake never reaches the next one.

import { childrenOf, parse, ParseError, type Node } from '../../generated/pbnf.js';
import type { Span } from '../../generator/model/diagnostic.js';
import { MAX_GRAMMAR_LENGTH } from '../../generator/read/limits.js';
import { readInline } from '../../generator/read/inline.js';
import { Log } from '../../generator/read/log.js';
import { isTokenName } from '../../generator/read/syntax.js';
import { lexemesOf, MAX_MISTAKES, splitStatements, type Lexeme } from './lexemes.js';

/** Names of different kinds never clash. */
const NAME_KINDS = ['rule', 'token', 'fragment', 'mode', 'parameter'] as const;

export type Kind =
  | (typeof NAME_KINDS)[number]
  | ('node' | 'field' | 'hook' | 'keyword' | 'operator')
  | ('literal' | 'pattern' | 'number' | 'comment');

export interface Word extends Span {
  readonly kind: Kind;
  readonly text: string;
  /** An amendment is a `|=` or a `%replace`. */
  readonly role: 'definition' | 'amendment' | 'use';
  /** The statement around it, which is also a parameter's scope. */
  readonly statement: Span;
}

export interface Import extends Span {
  readonly path: string;
}

export interface Survey {
  readonly text: string;
  readonly lexemes: readonly Lexeme[];
  readonly statements: readonly (readonly Lexeme[])[];
  /** In source order. None overlap: a pattern is cut around the fragments that it names. */
  readonly words: readonly Word[];
  readonly imports: readonly Import[];
}

type Meaning = Pick<Word, 'kind' | 'role'>;

const LEXEME_KINDS: Partial<Record<Lexeme['type'], Kind>> = {
  Literal: 'literal',
  Unclosed: 'literal',
  Class: 'pattern',
  Hook: 'hook',
  Number: 'number',
};

/** Escapes, `\p{Letter}` among them, and classes hide what would otherwise name a fragment. */
const PATTERN_PART = /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]|\{([A-Za-z_]\w*)\}/g;

export function survey(text: string): Survey {
  const lexemes = text.length > MAX_GRAMMAR_LENGTH ? [] : lexemesOf(text);
  const statements = splitStatements(lexemes, text);
  const parseStatement = statementParser();
  const words = statements.flatMap((statement) => wordsOf(statement, text, parseStatement));
  for (const comment of lexemes) {
    if (comment.type !== 'Comment') continue;
    words.push({ ...comment, kind: 'comment', role: 'use', statement: comment });
  }
  words.sort((a, b) => a.start - b.start);
  return { text, lexemes, statements, words, imports: statements.flatMap(importIn) };
}

export function isName({ kind }: Word): boolean {
  return (NAME_KINDS as readonly Kind[]).includes(kind);
}

/** A cursor just after a name is still on it. */
export function wordAt({ words }: Survey, offset: number): Word | undefined {
  const touching = words.filter(({ start, end }) => start <= offset && offset <= end);
  return touching.findLast(isName) ?? touching.at(-1);
}

function importIn([directive, path]: readonly Lexeme[]): Import[] {
  if (directive!.type !== '%import' || path?.type !== 'Literal') return [];
  const { match } = readInline({ ...path, type: 'Literal' }, new Log());
  return match.kind === 'literal' ? [{ path: match.text, start: path.start, end: path.end }] : [];
}

/** It gives nothing once it has met too many mistakes. */
function statementParser(): (statement: string) => Node | undefined {
  let mistakes = 0;
  const onError = (error: ParseError): void => {
    if (++mistakes === MAX_MISTAKES) throw error;
  };
  return (statement) => {
    try {
      return mistakes < MAX_MISTAKES ? parse(statement, { onError }) : undefined;
    } catch (error) {
      if (error instanceof ParseError) return undefined;
      throw error;
    }
  };
}

function wordsOf(
  lexemes: readonly Lexeme[],
  source: string,
  parseStatement: ReturnType<typeof statementParser>,
): Word[] {
  const statement = { start: lexemes[0]!.start, end: lexemes.at(-1)!.end };
  const meanings = meaningsIn(parseStatement(source.slice(statement.start, statement.end)));
  const parameters = new Set<string>();
  const words: Word[] = [];
  const add = (start: number, end: number, kind: Kind, role: Word['role'] = 'use'): void =>
    void words.push({ start, end, text: source.slice(start, end), kind, role, statement });

  for (const { type, text, start, end } of lexemes) {
    if (type === 'Name') {
      const meaning = meanings.get(end - statement.start);
      if (meaning?.kind === 'parameter') parameters.add(text);
      const kind = meaning?.kind ?? (parameters.has(text) ? 'parameter' : kindByName(text));
      add(start, end, kind, meaning?.role);
    } else if (type === 'Pattern') {
      let from = start;
      for (const { 1: fragment, index } of text.matchAll(PATTERN_PART)) {
        if (fragment === undefined) continue;
        add(from, start + index + 1, 'pattern');
        from = start + index + 1 + fragment.length;
        add(start + index + 1, from, 'fragment');
      }
      add(from, end, 'pattern');
    } else {
      add(start, end, LEXEME_KINDS[type] ?? (text.startsWith('%') ? 'keyword' : 'operator'));
    }
  }
  return words;
}

function kindByName(name: string): Kind {
  return name === 'error' ? 'keyword' : isTokenName(name) ? 'token' : 'rule';
}

/** By where they end: the names that are more than a mention of a rule or a token. */
function meaningsIn(tree: Node | undefined): Map<number, Meaning> {
  const meanings = new Map<number, Meaning>();
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    for (const child of childrenOf(node)) pending.push(child);
    markNames(node, (name, kind, role = 'use') => {
      // What recovery inserts is empty.
      if (name && name.end > name.start) meanings.set(name.end, { kind, role });
    });
  }
  return meanings;
}

function markNames(
  node: Node,
  mark: (name: Span | undefined, kind: Kind, role?: Word['role']) => void,
): void {
  const define = (name: Span): void => mark(name, 'token', 'definition');
  switch (node.type) {
    case 'definition': {
      const { name, operator, replaces, role } = node;
      if (operator.text === '') return;
      const kind = role?.type === '%fragment' ? 'fragment' : kindByName(name.text);
      mark(name, kind, replaces || operator.type === '|=' ? 'amendment' : 'definition');
      return node.parameters.forEach((parameter) => mark(parameter, 'parameter', 'definition'));
    }
    case 'alternative':
      return mark(node.node, 'node');
    case 'element':
      return mark(node.label, 'field');
    case 'modeList':
      return mark(node.mode, 'mode', 'definition');
    case 'modeChange': {
      const split = node.words.findIndex(({ text }) => text === 'in');
      const within = split < 0 ? [] : node.words.slice(split);
      within.forEach((word, i) => mark(word, i === 0 ? 'keyword' : 'mode'));
      return mark(node.mode, 'mode');
    }
    case 'declaration':
      return node.names.forEach(define);
    case 'ending':
      return define(node.name);
    case 'layout':
      return [node.indent, node.dedent].forEach(define);
    case 'insertion':
      for (const word of node.words) if (/^(before|after)$/.test(word.text)) mark(word, 'keyword');
      return define(node.name);
    case 'counted':
      mark(node.group, 'field');
      for (const option of node.options) mark(option, 'keyword');
      return define(node.name);
    case 'method':
      return mark(node.name, 'keyword');
  }
}
