// What a repair does to the scanner. An inserted token changes the mode and the layout as the real
// one would, and a deleted one does not; the text after the repair is then scanned again.

import type { Input } from '../input/pieces.js';
import type { Indentation } from '../scanning/indentation.js';
import { type Layout, layoutOf } from '../scanning/layout.js';
import { hasLineBreak } from '../scanning/line-breaks.js';
import { changeModes, type ModeChanges, modesOf } from '../scanning/modes.js';
import type { Lexeme } from '../scanning/reader.js';

export interface ScannerRepairs {
  /** Where reading goes on from, with a token made up after `cursor`. It may be `cursor`. */
  readonly inserted: (cursor: Lexeme, token: number) => Lexeme;
  /** The same with a lexeme left out. `before` is the one that it was read after. */
  readonly deleted: (lexeme: Lexeme, before: Lexeme) => Lexeme;
  /** Whether a lexeme shows that a repair before it was wrong, though the parser may take it. */
  readonly refutes?: (input: Input, lexeme: Lexeme, before: Lexeme) => boolean;
}

export function repairModes(changes: ModeChanges): ScannerRepairs {
  const madeUp = new WeakSet<object>();
  return {
    inserted(cursor, token) {
      const made = { ...cursor, token, start: cursor.end };
      const changed = changeModes(changes, made);
      const open = modesOf(changed);
      if (changed === made) return cursor;
      if (open?.token === token && open.start === made.start) madeUp.add(open);
      return changed;
    },
    deleted(lexeme, { modes }) {
      // Without its change, a token of no text would be read again.
      const keeps = lexeme.modes === modes || lexeme.start === lexeme.end || lexeme.token < 0;
      return keeps ? lexeme : { ...lexeme, modes };
    },
    // Almost any text would do as the rest of a string, so one that is made up must end on its line.
    refutes(input, { start, end }, before) {
      const open = modesOf(before);
      return (
        open !== undefined && open.mode > 0 && madeUp.has(open) && hasLineBreak(input, start, end)
      );
    },
  };
}

export function repairIndentation(rules: Indentation): ScannerRepairs {
  const changed = (lexeme: Lexeme, change: Partial<Layout>): Lexeme => ({
    ...lexeme,
    layout: { ...layoutOf(lexeme), ...change },
  });
  return {
    inserted(cursor, token) {
      const { levels, brackets, lineStart } = layoutOf(cursor);
      if (token === rules.indent) {
        return changed(cursor, {
          levels: { width: 0, length: 0, ...levels, silent: false, below: levels },
        });
      }
      if (token === rules.dedent && levels)
        return changed(cursor, { levels: { ...levels, silent: true } });
      if (token === rules.newline) return changed(cursor, { owesNewline: false });
      const open = Math.max(brackets + (rules.nesting[token] ?? 0), 0);
      if (open === brackets) return cursor;
      return changed(cursor, { brackets: open, owesNewline: open === 0 && lineStart >= 0 });
    },
    deleted(lexeme, before) {
      const { token, start, end } = lexeme;
      const { levels } = layoutOf(lexeme);
      if (token === rules.indent && levels)
        return changed(lexeme, { levels: { ...levels, silent: true } });
      if (token === rules.newline && end > start) return changed(lexeme, { lineStart: -1 });
      return rules.nesting[token]
        ? changed(lexeme, { brackets: layoutOf(before).brackets })
        : lexeme;
    },
  };
}
