// An attempt that reads far and finds nothing would be repeated from each later start, as in a long
// row of `[`. So it leaves notes on its way: from this offset, with these states on top of the
// stack, no match ends.

import { isShift, operandOf } from '../format.js';
import type { ParserState, Trial } from '../parsing/state.js';
import { tryReduce } from '../parsing/trials.js';
import { layoutOf } from '../scanning/layout.js';
import { modesOf } from '../scanning/modes.js';
import { actionOf } from '../tables/automata.js';
import { followerTest } from './followers.js';

/** A note is left at the first token past each multiple of this offset. */
const NOTE_SPACING = 8;
/** The most slots, and the most modes, that a note can depend on. */
const NOTE_DEPTH = 32;

interface Place {
  readonly at: number;
  readonly sp: number;
  readonly modeDepth: number;
  /** The top state, and then those below it. */
  readonly states: readonly number[];
  readonly context: string;
  /** The lowest slot that was read, and the fewest modes that were open, up to the next place. */
  lowest: number;
  fewest: number;
}

interface LostCause extends Pick<Place, 'states' | 'context'> {
  /** How many of the open modes were closed later. */
  readonly closes: number;
}

/** What else the scanner goes by. */
function contextOf({ cursor }: ParserState): string {
  let key = cursor.layout === undefined ? '' : JSON.stringify({ ...layoutOf(cursor), gives: 0 });
  for (let open = modesOf(cursor), n = 0; open && n < NOTE_DEPTH; open = open.below, n++)
    key += ` ${open.mode}${open.remembered ?? ''}`;
  return key;
}

function topStates({ state, stack, sp }: ParserState): number[] {
  const states = [state];
  for (let depth = 1; depth <= Math.min(sp, NOTE_DEPTH); depth++) states.push(stack[sp - depth]!);
  return states;
}

function isOnTop(states: readonly number[], { state, stack, sp }: ParserState): boolean {
  return states.every((each, depth) => each === (depth === 0 ? state : stack[sp - depth]));
}

export class LostCauses {
  private readonly parser: ParserState;
  private readonly mayFollow: ReturnType<typeof followerTest>;
  private readonly notes = new Map<number, LostCause[]>();
  private lastNote = 0;
  private pruneAt = 0;
  /** Those of the attempt that is being traced. */
  private places: Place[] | undefined = undefined;

  constructor(parser: ParserState) {
    this.parser = parser;
    this.mayFollow = followerTest(parser.automata);
    const inner = parser.moves;
    parser.moves = {
      ...inner,
      after: (own, from, token, afterBreak) => {
        if (this.places?.length) this.noteReading(from, token);
        return inner.after(own, from, token, afterBreak);
      },
    };
  }

  startTracing(): void {
    this.places = [];
  }

  /** Says that a token which began after `lastEnd` has been shifted. Returns whether all is lost. */
  isLost(lastEnd: number): boolean {
    const { parser, places } = this;
    const { cursor, sp } = parser;
    const modeDepth = modesOf(cursor)?.depth ?? 0;
    const last = places?.at(-1);
    if (last !== undefined) last.fewest = Math.min(last.fewest, modeDepth);
    if (parser.fork || Math.floor(lastEnd / NOTE_SPACING) === Math.floor(cursor.end / NOTE_SPACING))
      return false;
    const fits = ({ states, context }: LostCause): boolean =>
      isOnTop(states, parser) && context === contextOf(parser);
    const known = this.notes.get(cursor.end)?.find(fits);
    if (known !== undefined && last !== undefined) {
      last.lowest = Math.min(last.lowest, sp + 1 - known.states.length);
      last.fewest = Math.min(last.fewest, modeDepth - known.closes);
    } else if (places !== undefined && known === undefined) {
      // A long attempt mostly repeats itself, and then its places share their states.
      const states =
        last !== undefined && last.states.length > NOTE_DEPTH && isOnTop(last.states, parser)
          ? last.states
          : topStates(parser);
      places.push({
        at: cursor.end,
        sp,
        modeDepth,
        states,
        context: contextOf(parser),
        lowest: sp,
        fewest: modeDepth,
      });
    }
    return known !== undefined;
  }

  /** Leaves the notes for the places after the attempt's last match. */
  stopTracing(matchEnd: number): void {
    let lowest = Infinity;
    let fewest = Infinity;
    for (const place of this.places!.reverse()) {
      const { at, sp, modeDepth, states, context } = place;
      lowest = Math.min(lowest, place.lowest);
      fewest = Math.min(fewest, place.fewest);
      if (at <= matchEnd) break;
      if (sp - lowest > NOTE_DEPTH || modeDepth - fewest >= NOTE_DEPTH) continue;
      const cause = {
        states: states.slice(0, sp - lowest + 1),
        context,
        closes: modeDepth - fewest,
      };
      this.notes.set(at, this.notes.get(at)?.slice(-NOTE_DEPTH).concat(cause) ?? [cause]);
      this.lastNote = Math.max(this.lastNote, at);
    }
    this.places = undefined;
  }

  /** Notes before an offset are of no more use. */
  forgetBefore(offset: number): void {
    if (offset > this.lastNote && this.notes.size > 0) this.notes.clear();
    if (this.notes.size < this.pruneAt) return;
    for (const at of this.notes.keys()) if (at < offset) this.notes.delete(at);
    this.pruneAt = 2 * this.notes.size + 1000;
  }

  /** Finds how far down the stack the trial of a token looks. */
  private noteReading(from: Trial, token: number): void {
    const { parser } = this;
    const place = this.places!.at(-1)!;
    // With a choice of moves, it may look anywhere.
    if (parser.moves.choose) place.lowest = 0;
    for (let trial = from, moves = 0; token >= 0 && place.lowest > 0; moves++) {
      const action = actionOf(parser.automata, trial.state, token);
      if (isShift(action) || !this.mayFollow(trial.state, token)) break;
      trial = tryReduce(parser, trial, operandOf(action));
      place.lowest = moves > NOTE_DEPTH * NOTE_DEPTH ? 0 : Math.min(place.lowest, trial.sp - 1);
    }
  }
}
