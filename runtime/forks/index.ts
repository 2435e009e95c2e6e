// `%glr`: at a conflict, follows every choice on trial stacks, and moves the real stack, with its
// actions and hooks, only once one of them is left.

import { END_OF_INPUT, ERROR_SYMBOL, isShift, operandOf } from '../format.js';
import type { Extend } from '../parsing/parse.js';
import type { Fork, Link, ParserState, Trial } from '../parsing/state.js';
import { trialOf, tryReduce, tryShift } from '../parsing/trials.js';
import { layoutOf } from '../scanning/layout.js';
import { errorAt } from '../scanning/reader.js';
import { actionOf } from '../tables/automata.js';
import type { Rows } from '../tables/rows.js';
import { preferredMoves } from './choice.js';
import { newVertex, Round, type Shifted, type Spend, type Vertex } from './graph.js';

/** The steps that one fork may take, which bounds its memory too. */
const MAX_FORK_STEPS = 1_000_000;
/** Those that picking one of its parses may take, which are cheaper. */
const MAX_CHOICE_STEPS = 20_000_000;
/** Recovery counts this many as one of its own. */
const STEPS_PER_TRIAL = 32;

interface Frontier extends Fork {
  readonly tops: readonly Vertex[];
  /** The token that led to them. */
  readonly shifted: Shifted;
  readonly tokenCount: number;
  /** How many more it may take. */
  readonly steps: number;
}

let frontierCount = 0;

function isFrontier(trial: Trial): trial is Frontier {
  return 'tops' in trial;
}

function giveUp(parser: ParserState, reason: string): never {
  throw errorAt(parser, parser.lastEnd, parser.lastEnd, reason);
}

function spending(parser: ParserState, left: { steps: number }): Spend {
  return () => {
    if (left.steps-- <= 0) giveUp(parser, 'input has too many possible parses for %glr to follow');
  };
}

/** Makes the moves that leave no choice. Returns true where it meets one that does. */
function tryUntilChoice(
  parser: ParserState,
  forks: Rows,
  from: Trial,
  token: number,
  barred: number,
): Trial | true | undefined {
  const { automata } = parser;
  if (isFrontier(from)) return token >= 0 || undefined;
  for (let trial = from; token >= 0 && trial.sp - from.sp <= automata.shiftSteps.length;) {
    if (forks(trial.state).some((each, index) => index % 2 === 0 && each === token)) return true;
    const action = actionOf(automata, trial.state, token);
    if (isShift(action)) return tryShift(parser, trial, token);
    if (action === 0 || operandOf(action) === barred) break;
    trial = tryReduce(parser, trial, operandOf(action));
  }
  return undefined;
}

function tryEveryChoice(
  parser: ParserState,
  forks: Rows,
  from: Trial,
  token: number,
  barred: number,
): Frontier | undefined {
  const first = {
    tops: [newVertex(from.state, from)],
    since: parser.lastEnd,
    tokenCount: 0,
    steps: MAX_FORK_STEPS,
  };
  const before = isFrontier(from) ? from : first;
  const { since, tokenCount } = before;
  const left = { steps: before.steps };
  if (tokenCount >= parser.maxDepth)
    giveUp(
      parser,
      `%glr has kept a choice open for more than maxDepth (${parser.maxDepth}) tokens`,
    );
  const shifted = { token, start: 0, end: 0, onShift: undefined };
  const round = new Round(parser, forks, token, barred, spending(parser, left), tokenCount);
  const tops = round.play(before.tops, shifted);
  if (tops.length === 0) return undefined;
  // No real stack has such a height, so recovery takes it for no other.
  const sp = -++frontierCount;
  return {
    state: tops[0]!.state,
    sp,
    above: undefined,
    since,
    onShift: undefined,
    tops,
    shifted,
    tokenCount: tokenCount + 1,
    steps: left.steps,
    weight: Math.floor((before.steps - left.steps) / STEPS_PER_TRIAL),
  };
}

function isDecided({ tops }: Frontier): boolean {
  return tops.length === 1 && tops[0]!.single;
}

/** The one stack under a top. */
function trialUnder(top: Vertex): Trial {
  const states: number[] = [];
  let vertex = top;
  while (vertex.trial === undefined)
    states.push((vertex = vertex.edges.keys().next().value!).state);
  const above = states.reduceRight(
    (below: Link | undefined, state) => ({ state, below }),
    vertex.trial.above,
  );
  return { state: top.state, sp: vertex.trial.sp + states.length, above };
}

/** `forks` has, for each state, pairs of a token and a further action. `noBreak` is a production. */
export function useForks(forks: Rows, noBreak = -1): Extend {
  return (own) => {
    const inner = own.moves;
    const choose = (parser: ParserState): void => {
      const frontier = parser.fork as Frontier | undefined;
      if (frontier === undefined) return;
      const spend = spending(parser, { steps: MAX_CHOICE_STEPS });
      parser.fork = undefined;
      parser.lastEnd = frontier.since;
      for (const move of preferredMoves(frontier.tops, spend)) {
        if ('production' in move) {
          parser.moves.reduce(parser, move.production);
        } else if (move.token !== END_OF_INPUT) {
          move.onShift?.();
          inner.shift(parser, move.token, move.start, move.end);
        }
      }
    };
    own.moves = {
      ...inner,
      choose,
      after(parser, from, token, afterBreak) {
        const barred = afterBreak ? noBreak : -1;
        const trial = tryUntilChoice(parser, forks, from, token, barred);
        if (trial !== true) return trial;
        const frontier = tryEveryChoice(parser, forks, from, token, barred);
        return frontier && isDecided(frontier) ? trialUnder(frontier.tops[0]!) : frontier;
      },
      prepare(parser, token) {
        const from = trialOf(parser);
        if (token === ERROR_SYMBOL || tryUntilChoice(parser, forks, from, token, -1) !== true)
          return inner.prepare(parser, token);
        // A line break before it does not hold back a token that is inserted.
        const afterBreak = layoutOf(parser.cursor).broke
          ? tryEveryChoice(parser, forks, from, token, noBreak)
          : undefined;
        parser.fork = afterBreak ?? tryEveryChoice(parser, forks, from, token, -1);
        if (token === END_OF_INPUT) choose(parser);
        return true;
      },
      shift(parser, token, start, end) {
        const frontier = parser.fork as Frontier | undefined;
        if (frontier === undefined) return inner.shift(parser, token, start, end);
        Object.assign(frontier.shifted, { start, end, onShift: frontier.onShift });
        parser.lastEnd = end;
        if (isDecided(frontier)) choose(parser);
      },
    };
  };
}
