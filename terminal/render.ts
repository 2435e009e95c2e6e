// Lays a diagnostic out for standard error. No control character gets through but our own colours.

import { escapeControls, glyphsOf, type Glyph } from './characters.js';
import type { Excerpt, Position, SourceText, Span } from './source-text.js';

export interface Remark {
  /** Only a note's message may run over several lines. */
  readonly message: string;
  readonly span?: Span;
  /** Where the span starts, in case the source no longer holds that text. */
  readonly position?: Position;
  /** For a note about another file than its message. */
  readonly subject?: Subject;
}

export interface Message extends Remark {
  readonly severity: 'error' | 'warning';
  readonly notes?: readonly Remark[];
}

/** What a message is about: a file and its text, or just a name, such as the command's own. */
export interface Subject {
  readonly name: string;
  readonly source?: SourceText;
}

export interface Style {
  readonly colour: boolean;
  /** The cells that a source line may take, with its number. */
  readonly width: number;
}

const DEFAULT_WIDTH = 100;
const MIN_WIDTH = 30;
const MAX_WIDTH = 200;
const ELLIPSIS: Glyph = { text: '...', cells: 3 };
const COLOURS = { error: '1;31', warning: '1;35', note: '1;36', place: '1' };

/** The style that suits a stream: `styleFor(process.stderr, process.env)`. */
export function styleFor(
  stream: { readonly isTTY?: boolean; readonly columns?: number },
  environment: Readonly<Record<string, string | undefined>>,
): Style {
  return {
    colour: stream.isTTY === true && !environment['NO_COLOR'] && environment['TERM'] !== 'dumb',
    width: Math.min(Math.max(stream.columns || DEFAULT_WIDTH, MIN_WIDTH), MAX_WIDTH),
  };
}

/** `file:line:column: error: message`, the marked source line, and the notes. Ends in a newline. */
export function renderMessage(message: Message, subject: Subject, style: Style): string {
  const lines = renderRemark(message, message.severity, subject, style);
  for (const note of message.notes ?? []) {
    lines.push(...renderRemark(note, 'note', note.subject ?? subject, style));
  }
  return `${lines.join('\n')}\n`;
}

function renderRemark(
  { message, span, position: knownPosition }: Remark,
  kind: Message['severity'] | 'note',
  { name, source }: Subject,
  style: Style,
): string[] {
  const paint = (part: keyof typeof COLOURS, text: string): string =>
    style.colour ? `\x1b[${COLOURS[part]}m${text}\x1b[0m` : text;

  const position = knownPosition ?? (span && source?.locate(span.start));
  const place = position ? `${name}:${position.line}:${position.column}:` : `${name}:`;
  const lead = kind === 'note' && !position ? ' ' : paint('place', escapeControls(place));
  const [first, ...rest] = (kind === 'note' ? message.split('\n') : [message]).map(escapeControls);
  const lines = [`${lead} ${paint(kind, `${kind}:`)} ${first}`];
  for (const line of rest) lines.push(line && `    ${line}`);

  const excerpt = span && source?.excerpt(span);
  if (position && excerpt) {
    const number = String(position.line).padStart(4);
    const { text, indent, length } = fitExcerpt(excerpt, style.width - `${number} | `.length);
    const marker = paint(kind, '^'.padEnd(length, '~'));
    lines.push(`${number} | ${text}`.trimEnd());
    lines.push(`${' '.repeat(number.length)} | ${' '.repeat(indent)}${marker}`);
  }
  return lines;
}

/** Cuts a line to `width` cells around its marked part, and says in which cells that part lies. */
function fitExcerpt(
  excerpt: Excerpt,
  width: number,
): { text: string; indent: number; length: number } {
  const before = glyphsOf(excerpt.before, 0);
  const marked = glyphsOf(excerpt.marked, cellsIn(before));
  const rest = [...marked, ...glyphsOf(excerpt.after, cellsIn(before) + cellsIn(marked))];

  // A marker at the line's end needs a cell of its own.
  const wantedOnRight = Math.min(Math.max(cellsIn(rest), 1), Math.floor(width / 2));
  const left = cutTo(before.reverse(), width - wantedOnRight).reverse();
  const indent = cellsIn(left);
  const right = cutTo(rest, width - indent);
  return {
    text: [...left, ...right].map((glyph) => glyph.text).join(''),
    indent,
    length: Math.min(cellsIn(marked), cellsIn(right)),
  };
}

function cutTo(glyphs: Glyph[], width: number): Glyph[] {
  if (cellsIn(glyphs) <= width) return glyphs;
  let cells = ELLIPSIS.cells;
  const firstOver = glyphs.findIndex((glyph) => (cells += glyph.cells) > width);
  return [...glyphs.slice(0, firstOver), ELLIPSIS];
}

function cellsIn(glyphs: readonly Glyph[]): number {
  return glyphs.reduce((sum, glyph) => sum + glyph.cells, 0);
}
