// The search for the cheapest repair, after Diekmann and Tratt's CPCT+.

import { PUNCTUATION } from '../errors/wording.js';
import { END_OF_INPUT, ERROR_SYMBOL } from '../format.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { trialOf } from '../parsing/trials.js';
import type { Lexeme } from '../scanning/reader.js';
import {
  HORIZON,
  keyOfPlace,
  keyOfTrial,
  type Preview,
  TOKENS_TO_SUCCEED,
  type Waiting,
} from './preview.js';

/** An edit is a token to insert, or one of these. */
export const DELETE = -1;
export const KEEP = -2;

const MAX_COST = 12;
/** How much dearer than the cheapest a repair may be, if it gets further. */
const EXTRA_COST = 2;

/** The steps to spend on looking for a better repair once there is one. */
const EXTRA_STEPS = 4000;

interface Attempt {
  readonly trial: Trial;
  /** Where reading goes on from. */
  readonly cursor: Lexeme;
  /** How many tokens were kept or deleted. */
  readonly consumed: number;
  readonly edit: number;
  readonly previous: Attempt | undefined;
}

function editsOf(last: Attempt): number[] {
  const edits: number[] = [];
  for (let attempt = last; attempt.previous; attempt = attempt.previous) edits.push(attempt.edit);
  edits.reverse();
  // A token that is missing twice, with others between, is two mistakes, each with its message.
  const isTwice = edits[0]! >= 0 && edits[1] === KEEP && edits.at(-1) === edits[0];
  return isTwice ? edits.slice(0, 1) : edits;
}

/** One search. Each insertion and each deletion costs 1. */
export class RepairSearch {
  /** How many more times it may try a token on a stack. */
  steps: number;
  readonly #parser: ParserState;
  readonly #preview: Preview;
  /** Every edit, likeliest first. */
  readonly #edits: readonly number[];
  readonly #seen = new Set<string>();

  constructor(preview: Preview, steps: number) {
    const { tokens } = preview.parser.automata;
    const likely = PUNCTUATION.map((mark) => tokens.findIndex(({ display }) => display === mark));
    const all = [...tokens.keys()].filter((token) => token > ERROR_SYMBOL && !tokens[token]!.skip);
    // A keyword that is mostly a name makes an odd filler.
    all.sort((a, b) => Number(!!tokens[a]!.contextual) - Number(!!tokens[b]!.contextual));
    this.#parser = preview.parser;
    this.#preview = preview;
    this.steps = steps;
    this.#edits = [...new Set([...likely.filter((token) => token >= 0), DELETE, ...all])];
  }

  /** The edits that mend the input after `cursor`, if they can be found within the steps. */
  *find(cursor: Lexeme): Waiting<number[] | undefined> {
    let best: { attempt: Attempt; cost: number; reach: number } | undefined;
    let lastCost = MAX_COST;
    let lastStep = 0;
    let level: Attempt[] = [
      { trial: trialOf(this.#parser), cursor, consumed: 0, edit: KEEP, previous: undefined },
    ];
    for (let cost = 1; cost <= lastCost && level.length > 0; cost++) {
      const dearer: Attempt[] = [];
      for (const from of level) {
        if (this.steps <= lastStep) break;
        for (const edit of this.#edits) {
          const attempt = edit < 0 ? yield* this.#consume(from, edit) : this.#insert(from, edit);
          if (attempt === undefined || !this.#isNew(attempt)) continue;
          const { weight } = this.#preview;
          const count = yield* this.#preview.reach(attempt.cursor, attempt.trial, HORIZON);
          this.steps -= count + 1 + this.#preview.weight - weight;
          if (count === HORIZON) return editsOf(attempt);
          dearer.push(attempt);
          if (count < TOKENS_TO_SUCCEED) {
            for (let kept = attempt, n = 0; n < count; n++) {
              dearer.push((kept = (yield* this.#consume(kept, KEEP))!));
            }
            continue;
          }
          if (best === undefined) {
            lastCost = cost + EXTRA_COST;
            lastStep = Math.max(0, this.steps - EXTRA_STEPS);
          }
          // A dearer repair must do more than get a token or two into the next error.
          const reach = attempt.consumed + count;
          const margin = cost === best?.cost ? 0 : TOKENS_TO_SUCCEED;
          if (best === undefined || reach > best.reach + margin) best = { attempt, cost, reach };
        }
      }
      level = dearer;
    }
    return best && editsOf(best.attempt);
  }

  #insert(previous: Attempt, edit: number): Attempt | undefined {
    this.steps -= 1 + (previous.trial.weight ?? 0);
    const trial = this.#parser.moves.after(this.#parser, previous.trial, edit);
    if (trial === undefined) return undefined;
    const cursor = this.#preview.afterInserting(previous.cursor, edit);
    return { trial, cursor, consumed: previous.consumed, edit, previous };
  }

  *#consume(previous: Attempt, edit: number): Waiting<Attempt | undefined> {
    // Deleting first and then inserting comes to the same.
    if (edit === DELETE && previous.edit >= 0) return undefined;
    const seen = yield* this.#preview.after(previous.cursor, previous.trial);
    const { token } = seen;
    if (token === END_OF_INPUT) return undefined;
    const trial =
      edit === KEEP
        ? this.#parser.moves.after(this.#parser, previous.trial, token, seen.lexeme.afterBreak)
        : previous.trial;
    const cursor = edit === KEEP ? seen.lexeme : this.#preview.afterDeleting(seen);
    return trial && { trial, cursor, consumed: previous.consumed + 1, edit, previous };
  }

  #isNew({ trial, cursor }: Attempt): boolean {
    const key = `${keyOfPlace(cursor)} ${keyOfTrial(trial)}`;
    return !this.#seen.has(key) && this.#seen.add(key).size > 0;
  }
}
