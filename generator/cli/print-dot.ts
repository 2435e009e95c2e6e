// A tree as a graph for Graphviz.

import { escapeControls } from '../../terminal/index.js';
import { labelsOf, type Label, type Tree } from '../trace/print-tree.js';

const SHOWN_TEXT = /^.{0,40}/su;

interface Parent {
  readonly id: number;
  readonly fieldOf: ReadonlyMap<unknown, string>;
}

export function* dotLines(tree: Tree): Generator<string> {
  yield 'digraph {\n  ordering=out;\n';
  yield '  node [fontname=Courier, fontsize=11, shape=box, style=rounded];\n';
  yield '  edge [fontname=Courier, fontsize=9, arrowhead=none];\n';
  const parents: Parent[] = [];
  let id = 0;
  for (const { label, depth } of labelsOf(tree)) {
    const { type } = label;
    const text = typeof label.text === 'string' ? label.text : undefined;
    const lines = text === undefined ? [type] : [type, shorten(text)];
    yield `  ${id} [label=${quote(lines)}${text === undefined ? '' : ', style=filled'}];\n`;
    const parent = parents[depth - 1];
    const field = parent?.fieldOf.get(label);
    if (parent) yield `  ${parent.id} -> ${id}${field ? ` [label=${quote([field])}]` : ''};\n`;
    parents[depth] = { id: id++, fieldOf: fieldsOf(label) };
  }
  yield '}\n';
}

function fieldsOf(node: Label): Map<unknown, string> {
  const fields = Object.entries(node).filter(([name]) => name !== 'children');
  return new Map(fields.flatMap(([name, value]) => [value].flat().map((child) => [child, name])));
}

function shorten(text: string): string {
  const [shown] = SHOWN_TEXT.exec(text)!;
  return shown.length < text.length ? `${shown}...` : text;
}

/** Graphviz reads backslash escapes and HTML entities even in a plain string. */
function quote(lines: readonly string[]): string {
  const escape = (line: string): string =>
    escapeControls(line).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');
  return `"${lines.map(escape).join('\\n')}"`;
}
