// What each form of `dilgen find` prints.

import type { Match } from '../../../runtime/index.js';
import { escapeControls } from '../../../terminal/index.js';
import type { AnyNode } from '../../loaded-parser.js';
import { jsonLine } from '../../trace/print-tree.js';
import { withBytesAsArrays } from '../counted.js';
import type { Copier } from './copier.js';
import { spanAt, type Replacement } from './replacement.js';

export interface Printer {
  /** Gets what lies around the matches, in parts. Only the offsets count a byte-order mark. */
  between?(start: number, end: number, text: string): void;
  match(match: Match<AnyNode>): void;
  end?(): void;
}

const NEWLINE = Buffer.from('\n');

export function matchesAsText(out: Copier): Printer {
  return {
    match({ start, end }) {
      out.copy(start, end);
      out.write(NEWLINE);
    },
  };
}

export function matchesAsJson(out: Copier, hasBytes: boolean): Printer {
  return {
    match(match) {
      const line = jsonLine(hasBytes ? withBytesAsArrays(match) : match);
      for (const piece of line) out.write(Buffer.from(piece));
    },
  };
}

export function replacing(out: Copier, replacement: Replacement): Printer {
  return {
    between: (start, end) => out.copy(start, end),
    match(match) {
      for (const part of replacement) {
        if (Buffer.isBuffer(part)) {
          out.write(part);
          continue;
        }
        const span = part.length === 0 ? match : spanAt(match.value, part);
        if (span) out.copy(span.start, span.end);
      }
    },
  };
}

export function piecesAsText(out: Copier): Printer {
  // The input's own last line end serves for the last piece.
  let endsLine = true;
  return {
    between(start, end, text) {
      out.copy(start, end);
      endsLine = text.endsWith('\n');
    },
    match() {
      out.write(NEWLINE);
      endsLine = false;
    },
    end() {
      if (!endsLine) out.write(NEWLINE);
    },
  };
}

/** A piece may be endless, so its line is written as it comes. */
export function piecesAsJson(out: Copier): Printer {
  const write = (text: string): void => out.write(Buffer.from(text));
  let start = 0;
  let isOpen = false;
  const add = (text: string): void => {
    write((isOpen ? '' : '{"text":"') + escapeControls(JSON.stringify(text).slice(1, -1)));
    isOpen = true;
  };
  const close = (end: number): void => {
    add('');
    write(`","start":${start},"end":${end}}\n`);
    isOpen = false;
  };
  return {
    between: (_start, _end, text) => add(text),
    match(match) {
      close(match.start);
      start = match.end;
    },
    end: () => close(out.end),
  };
}
