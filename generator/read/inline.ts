// Reads literals, patterns and classes. Afterwards a literal holds the text that it stands for.

import type { Log } from './log.js';
import type { Inline } from './syntax.js';
import { spanOf, type TokenNode } from './tree.js';

const ESCAPE = /\\(?:x(\p{AHex}{2})|u(\p{AHex}{4})|u\{(\p{AHex}+)\}|0\d|.)/gsu;
const CONTROL_ESCAPES = new Map([
  ['\\0', '\0'],
  ['\\b', '\b'],
  ['\\f', '\f'],
  ['\\n', '\n'],
  ['\\r', '\r'],
  ['\\t', '\t'],
  ['\\v', '\v'],
]);
const MAX_CODE_POINT = 0x10ffff;

export function flagsOf({ text }: TokenNode): string {
  return /[is]*$/.exec(text.slice(-2))?.[0] ?? '';
}

export function readInline(leaf: TokenNode, log: Log): Inline {
  const flags = flagsOf(leaf);
  const ignoreCase = flags.includes('i');
  const inline = { kind: 'inline', text: leaf.text, span: spanOf(leaf) } as const;
  const delimiter = leaf.type === 'Class' ? 0 : 1;
  const source = leaf.text.slice(delimiter, leaf.text.length - flags.length - delimiter);
  const start = leaf.start + delimiter;

  if (leaf.type === 'Literal') {
    const text = resolveEscapes(source, start, log);
    const match = { kind: 'literal', text, ignoreCase, span: inline.span } as const;
    return { ...inline, match, leaf: leaf.text.startsWith('"') ? text : undefined };
  }
  const span = { start, end: start + source.length };
  const match = { kind: 'pattern', source, ignoreCase, dotAll: flags.includes('s'), span } as const;
  return { ...inline, match, leaf: undefined };
}

function resolveEscapes(source: string, start: number, log: Log): string {
  if (!source.includes('\\')) return source;
  let text = '';
  let copied = 0;
  for (const { 0: escape, 1: byte, 2: unit, 3: braced, index } of source.matchAll(ESCAPE)) {
    const meaning = meaningOf(escape, byte ?? unit ?? braced);
    const span = { start: start + index, end: start + index + escape.length };
    if (meaning === undefined) log.error(span, explainEscape(escape));
    text += source.slice(copied, index) + (meaning ?? escape);
    copied = index + escape.length;
  }
  return text + source.slice(copied);
}

function meaningOf(escape: string, hexDigits: string | undefined): string | undefined {
  if (hexDigits !== undefined) {
    const codePoint = parseInt(hexDigits, 16);
    return codePoint <= MAX_CODE_POINT ? String.fromCodePoint(codePoint) : undefined;
  }
  return /^\\[A-Za-z0-9]/.test(escape) ? CONTROL_ESCAPES.get(escape) : escape.slice(1);
}

function explainEscape(escape: string): string {
  if (escape === '\\x') return '\\x takes two hex digits';
  if (escape === '\\u') return '\\u takes four hex digits, or a code point in braces';
  if (escape.startsWith('\\u')) return 'no code point is above \\u{10FFFF}';
  if (/\d/.test(escape)) return 'a literal has no octal escapes; use \\x or \\u';
  return `${escape} is not an escape in a literal; write \\\\ for a backslash, or use a pattern`;
}
