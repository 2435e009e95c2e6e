// Plugs recovery into a parser whose user has given `onError`.

import type { Packed } from '../format.js';
import type { Extend } from '../parsing/parse.js';
import type { ParserState } from '../parsing/state.js';
import { rowsOf } from '../tables/rows.js';
import { Repairs } from './attach.js';
import type { ScannerRepairs } from './context.js';
import { Preview } from './preview.js';
import { type ErrorRules, recoverAt } from './recover.js';

export function repairsOf(parser: ParserState): Repairs | undefined {
  return parser.repairs as Repairs | undefined;
}

/**
 * `closings` has a row for each parser state: the actions that lead soonest to the end of what is
 * open there. A shift names its token.
 */
export function recoveryFor(
  nodeTypes: readonly string[],
  closings: Packed,
  scannerRepairs: readonly ScannerRepairs[],
  errorRules?: ErrorRules,
): Extend {
  const rows = rowsOf(closings);
  return (own) => {
    const { onError } = own.options;
    if (onError === undefined) return;
    const inner = own.moves;
    own.moves = {
      ...inner,
      report: onError,
      fail(parser, lexeme, token) {
        const repairs = (parser.repairs = repairsOf(parser) ?? new Repairs(parser, nodeTypes));
        const past = (parser.past ??= {});
        const mending = {
          parser,
          repairs,
          preview: new Preview(parser, scannerRepairs),
          closings: rows,
        };
        parser.recovering = recoverAt(mending, past, errorRules, lexeme, token);
      },
      shift(parser, token, start, end) {
        repairsOf(parser)?.shift();
        inner.shift(parser, token, start, end);
      },
      accept(parser) {
        const root = inner.accept(parser);
        const repairs = repairsOf(parser);
        return repairs === undefined ? root : repairs.finish(root);
      },
    };
  };
}
