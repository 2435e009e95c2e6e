// A source that holds one document after another.

import { END_OF_INPUT, NEXT_DOCUMENT, WITHIN_DOCUMENT } from '../format.js';
import type { Moves, ParserState, Trial } from '../parsing/state.js';
import { trialOf } from '../parsing/trials.js';
import type { Layout } from '../scanning/layout.js';

/**
 * Has the parser hand each root to `deliver`. Returns a function that hands over at once a
 * document which nothing could extend.
 */
export function useDocuments(own: ParserState, deliver: (root: unknown) => void): () => void {
  const inner = own.moves;
  const { report } = inner;
  const first: Trial = trialOf(own);
  /** The end of the last document's last token. */
  let documentEnd = 0;
  const isBetween = (): boolean => own.lastEnd === documentEnd;
  const endDocument = (): void => {
    const root = inner.accept(own);
    own.state = own.goal;
    own.sp = own.top = own.floor = 0;
    documentEnd = own.lastEnd;
    deliver(root);
  };
  const endIfComplete = (): void => {
    if (own.recovering !== undefined || isBetween()) return;
    const trial = trialOf(own);
    const fits = (token: number): boolean => inner.after(own, trial, token) !== undefined;
    const goesOn = (_: unknown, token: number): boolean => token !== END_OF_INPUT && fits(token);
    if (fits(END_OF_INPUT) && !own.automata.tokens.some(goesOn)) endDocument();
  };
  const moves: Moves = {
    ...inner,
    after(parser, from, token, afterBreak) {
      const within = inner.after(parser, from, token, afterBreak);
      if (within !== undefined) return within;
      if (token === END_OF_INPUT)
        return isBetween() && from.sp === parser.sp && !from.above ? from : undefined;
      return (
        inner.after(parser, from, END_OF_INPUT) && inner.after(parser, first, token, afterBreak)
      );
    },
    prepare(parser, token) {
      const trial = trialOf(parser);
      const afterBreak = (parser.cursor.layout as Layout | undefined)?.broke;
      const isNext = token !== END_OF_INPUT && !inner.after(parser, trial, token, afterBreak);
      if (isNext && inner.after(parser, trial, END_OF_INPUT)) endDocument();
      return inner.prepare(parser, token);
    },
    accept() {
      if (!isBetween()) endDocument();
    },
    // A whole document comes before the error, as it would have if a chunk had ended there.
    fail(parser, lexeme, token) {
      endIfComplete();
      inner.fail(parser, lexeme, token);
    },
    report(error) {
      endIfComplete();
      report(error);
    },
  };
  own.moves = moves;
  own.contextMask = WITHIN_DOCUMENT | NEXT_DOCUMENT;
  return endIfComplete;
}
