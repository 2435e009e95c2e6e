// Names for the parts of the tree that grammars/pbnf.pbnf describes.

import type { Nodes } from '../../generated/pbnf.js';
import type { Span } from '../model/diagnostic.js';
import type { Word } from './syntax.js';

export type StatementNode = Nodes['grammar']['statements'][number];
export type DefinitionNode = Nodes['definition'];
export type AlternativeNode = Nodes['alternative'];
export type ElementNode = Nodes['element'];
export type NameNode = Nodes['Name'];
export type OperandNode = ElementNode['operand'];
export type TokenNode = NonNullable<AlternativeNode['precedence']>;

export function spanOf({ start, end }: Span): Span {
  return { start, end };
}

export function wordOf(leaf: Span & { readonly text: string }): Word {
  return { text: leaf.text, span: spanOf(leaf) };
}
