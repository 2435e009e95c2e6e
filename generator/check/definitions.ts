// Indexes the definitions by name. Afterwards each name has one meaning.

import type { Match } from '../model/grammar.js';
import type { FileSet } from '../read/file-set.js';
import type { Log } from '../read/log.js';
import { isTokenName } from '../read/syntax.js';
import type { RuleDefinition, Syntax, TokenDefinition, Word } from '../read/syntax.js';

export interface Definitions {
  readonly rules: ReadonlyMap<string, RuleDefinition>;
  readonly tokens: ReadonlyMap<string, TokenDefinition>;
  readonly fragments: ReadonlyMap<string, { readonly name: Word; readonly match: Match }>;
}

export function indexDefinitions(syntax: Syntax, log: Log): Definitions {
  const { files } = syntax;
  for (const { name, parameters } of syntax.rules) {
    byName(
      parameters.map((parameter) => ({ name: parameter })),
      'parameter',
      files,
      log,
    );
    if (name.text === 'error') {
      log.error(name.span, "'error' is the recovery token; give this rule another name");
    }
  }
  for (const { name } of syntax.tokens) {
    if (!isTokenName(name.text)) log.error(name.span, "a token's name starts in upper case");
  }
  return {
    rules: byName(syntax.rules, 'rule', files, log),
    tokens: byName(syntax.tokens, 'token', files, log),
    fragments: byName(syntax.fragments, 'fragment', files, log),
  };
}

function adviseOnTwice(kind: string, inOneFile: boolean): string {
  if (inOneFile) return kind === 'rule' ? '; join the alternatives with |' : '';
  return `; put %replace before the one that should hold${kind === 'rule' ? ', or add to it with |=' : ''}`;
}

function byName<Definition extends { readonly name: Word }>(
  definitions: readonly Definition[],
  kind: string,
  files: FileSet,
  log: Log,
): Map<string, Definition> {
  const index = new Map<string, Definition>();
  for (const definition of definitions) {
    const { text, span } = definition.name;
    const first = index.get(text);
    if (first) {
      const isNear = files.rankOf(span.start) === files.rankOf(first.name.span.start);
      const advice = adviseOnTwice(kind, isNear);
      const note = { message: `it is first defined here${advice}`, span: first.name.span };
      log.error(span, `${kind} '${text}' is defined twice`, note);
    } else {
      index.set(text, definition);
    }
  }
  return index;
}
