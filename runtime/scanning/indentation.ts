// `%indent` and `%brackets`, by Python's rules.

import { END_OF_INPUT } from '../format.js';
import { indexAt, pieceAt } from '../input/pieces.js';
import { type Layout, layoutOf, type Level } from './layout.js';
import { type Lexeme, lexemeAfter, NO_MATCH, type Read, type Reader } from './reader.js';
import { isSkipped } from './scan.js';

export interface Indentation {
  readonly newline: number;
  /** What `newline` is called where it is skipped. */
  readonly skippedNewline: number;
  readonly indent: number;
  readonly dedent: number;
  /** By token: 1 if it opens a bracket, -1 if it closes one. */
  readonly nesting: Readonly<Record<number, number>>;
}

/** In place of a token. */
const NO_SUCH_LEVEL = -2;
const AMBIGUOUS_TABS = -3;

const TAB_STOP = 8;

function laidOut(
  from: Layout,
  gives: number,
  lineStart: number,
  levels: Level | undefined,
  brackets = from.brackets,
): Layout {
  return {
    levels,
    brackets,
    lineStart,
    gives,
    owesNewline: false,
    last: from.last,
    broke: from.broke,
  };
}

/** The layout if a line's indentation gives a token or a fault before the line's first token. */
function compareLevels(
  { input }: Reader,
  rules: Indentation,
  layout: Layout,
  start: number,
): Layout | undefined {
  let width = 0;
  let length = 0;
  measuring: for (let at = Math.max(layout.lineStart, input.origin); at < start;) {
    const piece = pieceAt(input, at);
    for (let index = indexAt(piece, at); at < start && at < piece.end; at++, length++) {
      const code = piece.text.charCodeAt(index++);
      if (code === 32) width++;
      else if (code === 9) width += TAB_STOP - (width % TAB_STOP);
      else if (code === 12) length = (width = 0) - 1;
      else break measuring;
    }
  }
  for (let { levels } = layout; ; levels = levels.below) {
    const order = Math.sign(width - (levels?.width ?? 0));
    if (order !== Math.sign(length - (levels?.length ?? 0)))
      return laidOut(layout, AMBIGUOUS_TABS, -1, levels);
    if (order > 0) {
      const level: Level = { width, length, silent: false, below: levels };
      return laidOut(layout, rules.indent, layout.lineStart, level);
    }
    if (order === 0 || levels === undefined) {
      return levels === layout.levels ? undefined : laidOut(layout, NO_MATCH, -1, levels);
    }
    if (width > (levels.below?.width ?? 0)) {
      // The lines after it are likely to be as it is, or as the level was.
      const between: Level = { ...levels, width, length };
      return laidOut(layout, NO_SUCH_LEVEL, -1, { ...levels, silent: true, below: between });
    }
    if (!levels.silent) return laidOut(layout, rules.dedent, layout.lineStart, levels.below);
  }
}

/**
 * The layout after a token that is not skipped. If it `gives` an `Indent` or a `Dedent`, that comes
 * first, and the token is to be read again. A negative number is a fault.
 */
export function layOutToken(
  reader: Reader,
  rules: Indentation,
  layout: Layout,
  token: number,
  start: number,
  end: number,
): Layout {
  const { lineStart, brackets } = layout;
  if (token === rules.newline) {
    return laidOut(
      layout,
      lineStart >= 0 || brackets > 0 ? rules.skippedNewline : token,
      end,
      layout.levels,
    );
  }
  const first =
    lineStart >= 0 && brackets === 0 ? compareLevels(reader, rules, layout, start) : undefined;
  if (first !== undefined && first.gives !== NO_MATCH) return first;
  return laidOut(
    layout,
    token,
    -1,
    (first ?? layout).levels,
    Math.max(brackets + (rules.nesting[token] ?? 0), 0),
  );
}

/** The last line gets its `Newline`, and every level its `Dedent`. */
function layOutEnd(rules: Indentation, layout: Layout, end: number): Layout {
  let { levels } = layout;
  while (levels?.silent) levels = levels.below;
  if (layout.brackets > 0) return laidOut(layout, END_OF_INPUT, layout.lineStart, levels);
  if (layout.lineStart < 0) return laidOut(layout, rules.newline, end, levels);
  return laidOut(layout, levels ? rules.dedent : END_OF_INPUT, layout.lineStart, levels?.below);
}

export function startOfOpenLine(cursor: Lexeme): number {
  const { lineStart } = layoutOf(cursor);
  return lineStart < 0 ? cursor.end : lineStart;
}

export function withIndentation(rules: Indentation, inner: Read): Read {
  return (reader, from, allows) => {
    const before = layoutOf(from);
    if (before.owesNewline) {
      const layout = laidOut(before, rules.newline, before.lineStart, before.levels);
      return { ...lexemeAfter(from, rules.newline, from.end, from.end), layout };
    }
    const lexeme = inner(reader, from, allows);
    // An outside scanner gives these tokens itself.
    if (lexeme === undefined || lexeme.pushed > from.pushed || isSkipped(reader, lexeme))
      return lexeme;
    const { token, start, end } = lexeme;
    const layout =
      token === END_OF_INPUT
        ? layOutEnd(rules, before, end)
        : layOutToken(reader, rules, before, token, start, end);
    const { gives } = layout;
    if (gives === token || gives === rules.skippedNewline)
      return { ...lexeme, token: gives, layout };
    const made = { ...lexemeAfter(from, Math.max(gives, NO_MATCH), start, start), layout };
    if (gives >= 0) return made;
    const fault =
      gives === NO_SUCH_LEVEL
        ? 'this line is indented less than the one before, but not as any open level is'
        : 'this line mixes tabs and spaces so that its depth depends on the size of a tab';
    return { ...made, fault };
  };
}
