// Reads a grammar and its imports with dilgen's own parser, which reports every syntax error in one
// run. Afterwards the statements of all files are one `Syntax`, in which nothing is left to amend.

import { childrenOf, parse, type Node, type Nodes } from '../../generated/pbnf.js';
import { spellLimit, type Span } from '../model/diagnostic.js';
import type { GrammarFile, ImportReader } from '../model/files.js';
import { applyAmendments } from './amendments.js';
import type { FileSet } from './file-set.js';
import { readInline } from './inline.js';
import {
  Budget,
  LimitExceeded,
  MAX_FILES,
  MAX_GRAMMAR_LENGTH,
  MAX_GRAMMAR_NODES,
  MAX_SYNTAX_ERRORS,
} from './limits.js';
import type { Log } from './log.js';
import { narrowTo } from './narrow.js';
import { readStatement } from './statements.js';
import { reportSyntaxError } from './syntax-errors.js';
import type { Amendment, Syntax } from './syntax.js';
import { spanOf, type StatementNode } from './tree.js';

export interface ReadOptions {
  /** The grammar's own name among its files. */
  readonly fileName?: string | undefined;
  /** Without it, `%import` is an error. */
  readonly readImport?: ImportReader | undefined;
  /** Any rule or token, to be the only goal in place of the grammar's own. */
  readonly goal?: string | undefined;
}

const NO_IMPORTS: ImportReader = () => ({ fault: 'no files can be read here' });

/** Adds what it reads to `files`. Gives nothing if a text is garbled: a repaired tree is a guess. */
export function read(
  text: string,
  files: FileSet,
  { fileName = 'grammar.pbnf', readImport = NO_IMPORTS, goal }: ReadOptions,
  log: Log,
): Syntax | undefined {
  const errors = new Budget(MAX_SYNTAX_ERRORS, (limit) => `giving up after ${limit} syntax errors`);
  const nodes = new Budget(
    MAX_GRAMMAR_NODES,
    (limit) => `the grammar has more than ${limit} symbols, alternatives and other parts`,
  );
  const amendments: Amendment[][] = [];
  const syntax: Syntax = {
    files,
    rules: [],
    tokens: [],
    fragments: [],
    tokenLists: [],
    starts: [],
    ...noSettings(),
  };

  function readFile(file: GrammarFile, cause: Span): void {
    if (file.end > MAX_GRAMMAR_LENGTH) {
      const subject = file.start > 0 ? 'a grammar with its imports' : 'a grammar';
      const limit = spellLimit(MAX_GRAMMAR_LENGTH);
      throw new LimitExceeded(cause, `${subject} can be at most ${limit} characters long`);
    }
    // The lists are shared. The settings are this file's, and overrule those of its imports.
    const own: Syntax = { ...syntax, ...noSettings() };
    const amended: Amendment[] = [];
    for (const node of parseFile(file)) {
      if (node.type === 'import') follow(node, file);
      else readStatement(node, own, amended, log);
    }
    syntax.method = own.method ?? syntax.method;
    syntax.glr = own.glr ?? syntax.glr;
    syntax.expect = own.expect ?? syntax.expect;
    amendments.push(amended);
    files.finish(file);
  }

  function parseFile({ start }: GrammarFile): readonly StatementNode[] {
    let isSound = true;
    // The padding makes the tree's offsets those of the whole text.
    const tree = parse(' '.repeat(start) + files.source.slice(start), {
      onError(error) {
        errors.spend(1, { start: error.offset, end: error.endOffset });
        reportSyntaxError(error, files.source, log);
        isSound = false;
      },
    });
    if (!isSound) return [];
    checkSize(tree, nodes);
    return tree.statements;
  }

  function follow(node: Nodes['import'], importer: GrammarFile): void {
    const { match, span } = readInline(node.path, log);
    if (match.kind !== 'literal' || match.ignoreCase)
      return log.fatal(span, 'a path takes no flag');
    const found = readImport(match.text, importer.name);
    if ('fault' in found) return log.fatal(span, `cannot import '${match.text}': ${found.fault}`);
    if (files.files.some(({ name }) => name === found.name)) return;
    if (files.files.length === MAX_FILES) {
      throw new LimitExceeded(span, `a grammar can be made of at most ${MAX_FILES} files`);
    }
    readFile(files.add(found.name, found.text), span);
    files.resumeAt(node.end);
  }

  readFile(files.add(fileName, text), { start: 0, end: 0 });
  if (!log.garbled) applyAmendments(amendments, syntax, log);
  if (log.garbled) return undefined;
  return goal === undefined ? syntax : narrowTo(goal, syntax, log);
}

function noSettings(): Pick<Syntax, 'method' | 'glr' | 'expect'> {
  return { method: undefined, glr: undefined, expect: undefined };
}

function checkSize(tree: Node, budget: Budget): void {
  const pending = [tree];
  for (let node; (node = pending.pop());) {
    budget.spend(1, spanOf(node));
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}
