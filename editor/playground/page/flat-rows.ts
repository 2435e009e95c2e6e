// Tokens and the trace as rows.

import { escapeControls } from '../../../terminal/characters.js';
import { TOKEN_LOOKS, type Spans, type Tokens, type Trace } from '../protocol.js';
import { element } from './dom.js';
import type { Rows } from './row-list.js';
import { firstEndingAfter, quote, spanAt } from './spans.js';

const MOVE_LOOKS = new Map([
  ['shift', 'is-token'],
  ['reduce', 'is-rule'],
  ['accept', 'is-literal'],
  ['refuse', 'repair'],
]);

function rowsOf(spans: Spans, drawRow: (row: number) => (Node | string)[]): Rows {
  return {
    count: spans.starts.length,
    draw: (first, end) =>
      Array.from({ length: end - first }, (_, i) => element('div', 'row', ...drawRow(first + i))),
    spanOf: (row) => spanAt(spans, row),
    rowAt: (offset) => firstEndingAfter(spans, offset),
  };
}

export function tokenRows(
  tokens: Tokens,
  input: string,
  placeOf: (offset: number) => string,
): Rows {
  return rowsOf(tokens, (row) => {
    const span = spanAt(tokens, row);
    const isSkipped = TOKEN_LOOKS[tokens.looks[row]!] === 'comment';
    const name = isSkipped ? '(skipped)' : escapeControls(tokens.names[tokens.types[row]!]!);
    return [
      element('span', 'position', `${placeOf(span.start)} `),
      element('span', `name ${isSkipped ? 'is-comment' : 'is-token'}`, `${name} `),
      element('span', 'text', quote(input, span)),
    ];
  });
}

export function traceRows(trace: Trace): Rows {
  return rowsOf(trace, (row) => {
    const [, lead = '', rest = ''] = /^( *\S+)(.*)/s.exec(trace.lines[row]!) ?? [];
    if (lead.startsWith(' '))
      return [element('span', MOVE_LOOKS.get(lead.trim()) ?? '', lead), rest];
    return [element('span', 'is-comment', lead), element('b', '', rest)];
  });
}
