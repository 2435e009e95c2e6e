// Names for the parts of the tree that grammars/pbnf.pbnf describes.

import type { Span } from '../model/diagnostic.js';
import type { parse } from './bootstrap.js';
import type { Word } from './syntax.js';

export type StatementNode = ReturnType<typeof parse>['statements'][number];
export type DefinitionNode = Extract<StatementNode, { type: 'definition' }>;
export type AlternativeNode = DefinitionNode['alternatives'][number];
export type ElementNode = AlternativeNode['elements'][number];
export type OperandNode = ElementNode['operand'];
export type TokenNode = NonNullable<AlternativeNode['precedence']>;

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function wordOf(leaf: Span & { readonly text: string }): Word {
  return { text: leaf.text, span: spanOf(leaf) };
}
