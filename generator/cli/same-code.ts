// Tells whether two modules differ only in what a formatter may change.

import { ts } from 'ts-morph';

const { SyntaxKind } = ts;

/** The tree's shape already says all that these do. */
const OPTIONAL = new Set([
  SyntaxKind.OpenParenToken,
  SyntaxKind.CloseParenToken,
  SyntaxKind.CommaToken,
  SyntaxKind.SyntaxList,
  SyntaxKind.ParenthesizedExpression,
  SyntaxKind.ParenthesizedType,
  SyntaxKind.EmptyStatement,
  SyntaxKind.SemicolonClassElement,
]);

export function isSameCode(first: string, second: string): boolean {
  return essenceOf(first) === essenceOf(second);
}

/** The syntax tree, and then the comments without their spaces. */
function essenceOf(text: string): string {
  const file = ts.createSourceFile('module.ts', text, ts.ScriptTarget.Latest, true);
  const syntax: (string | number)[] = [];
  let comments = '';
  (function visit(node: ts.Node): void {
    if (ts.isJSDoc(node)) return;
    const isShown = !isOptional(node);
    if (isShown) syntax.push(spell(node));
    if (ts.isToken(node)) {
      comments += text.slice(node.pos, node.getStart());
    } else {
      node.getChildren().forEach(visit);
      if (isShown) syntax.push(SyntaxKind.Unknown);
    }
  })(file);
  return JSON.stringify([syntax, comments.replace(/\s+/g, '')]);
}

function isOptional({ kind, parent }: ts.Node): boolean {
  if (kind === SyntaxKind.SemicolonToken) return !ts.isForStatement(parent);
  if (kind === SyntaxKind.BarToken) return ts.isUnionTypeNode(parent);
  return OPTIONAL.has(kind);
}

function spell(node: ts.Node): string | number {
  if (ts.isIdentifier(node) || ts.isStringLiteral(node) || ts.isNumericLiteral(node)) {
    // A key means the same with quotes or without.
    const isKey = 'name' in node.parent && node.parent.name === node;
    return isKey ? node.text : `${node.kind} ${node.text}`;
  }
  return ts.isToken(node) ? node.getText() : node.kind;
}
