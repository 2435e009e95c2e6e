// A file's outline and its semantic colours.

import { SemanticTokensBuilder, SymbolKind } from 'vscode-languageserver';
import type { DocumentSymbol, SemanticTokens, SemanticTokensLegend } from 'vscode-languageserver';
import type { Span } from '../../generator/model/diagnostic.js';
import type { Kind, Word } from '../pbnf/survey.js';
import type { SourceFile } from './workspace.js';

const SYMBOL_KINDS: Partial<Record<Kind, SymbolKind>> = {
  rule: SymbolKind.Function,
  token: SymbolKind.Constant,
  fragment: SymbolKind.String,
  mode: SymbolKind.Namespace,
};

/** Only the protocol's own types, which every theme knows. */
const TOKEN_TYPES: Record<Kind, string> = {
  rule: 'function',
  token: 'enumMember',
  fragment: 'macro',
  mode: 'namespace',
  parameter: 'typeParameter',
  node: 'type',
  field: 'property',
  hook: 'decorator',
  keyword: 'keyword',
  operator: 'operator',
  literal: 'string',
  pattern: 'regexp',
  number: 'number',
  comment: 'comment',
};

export const LEGEND: SemanticTokensLegend = {
  tokenTypes: Object.values(TOKEN_TYPES),
  tokenModifiers: ['declaration'],
};

/** Each definition, with the node types that its alternatives name. */
export function outline(file: SourceFile): DocumentSymbol[] {
  const symbolOf = (word: Word, kind: SymbolKind, whole: Span): DocumentSymbol => ({
    name: word.text,
    detail: word.kind,
    kind,
    range: file.range(whole),
    selectionRange: file.range(word),
  });
  const symbols: DocumentSymbol[] = [];
  let owner: Word | undefined;
  for (const word of file.survey.words) {
    const kind = SYMBOL_KINDS[word.kind];
    if (kind && word.role !== 'use') {
      symbols.push(symbolOf((owner = word), kind, word.statement));
    } else if (word.kind === 'node' && word.statement === owner?.statement) {
      (symbols.at(-1)!.children ??= []).push(symbolOf(word, SymbolKind.Class, word));
    }
  }
  return symbols;
}

export function colours(file: SourceFile): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { kind, role, text, start } of file.survey.words) {
    const type = LEGEND.tokenTypes.indexOf(TOKEN_TYPES[kind]);
    // Not every client takes a token of several lines.
    for (const { 0: part, index } of text.matchAll(/[^\r\n]+/g)) {
      const { line, character } = file.lines.positionAt(start + index);
      builder.push(line, character, part.length, type, role === 'use' ? 0 : 1);
    }
  }
  return { data: builder.build().data };
}
