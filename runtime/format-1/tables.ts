// The tables of a parser in format 1, as its own code reads them.

import { END_OF_INPUT, WINDOW_END } from '../format.js';
import { useHooks } from '../parsing/hooks.js';
import { useShortcuts } from '../parsing/shortcuts.js';
import { type Definition, defineMachine, type Machine } from '../parsing/state.js';
import { walkDfa } from '../parsing/walk-dfa.js';
import { characterAt } from '../input/pieces.js';
import { isAllowed, stopOutOfContext, withMisplacedTokens } from '../scanning/contextual.js';
import { stopAtDeadEnds, withDeadEnds } from '../scanning/dead-ends.js';
import { type ModeChanges, startByMode, unclosedMode, withModes } from '../scanning/modes.js';
import { NO_MATCH, type ScannerParts } from '../scanning/reader.js';
import { scanToken } from '../scanning/scan.js';
import { isLineEnd, type Start } from '../scanning/starts.js';
import { actionOf, gotosOf } from '../tables/automata.js';
import { keyMasks, wordMap } from '../tables/keywords.js';
import { rangeMap, type Rows, rowsOf } from '../tables/rows.js';
import type { FirstTables } from './contract.js';

/** The rows of a packed table, with repeats written out. */
function textsOf(packed: string): string[] {
  const texts = packed.split(',').slice(0, -1);
  return texts.map((text) =>
    text.includes('=') ? texts[rowsOf(text.replace('=', ''))(0)[0]!]! : text,
  );
}

/** Format 1 has two rows of accepts for each state, of which the second holds before a line end. */
function acceptByLineEnd(rows: Rows): NonNullable<ScannerParts['accept']> {
  return (reader, scan, allows) => {
    const { input } = reader;
    const [within, atEnd] = [0, 1].map(
      (row) =>
        rows(2 * scan.state + row).find((token) => isAllowed(reader, scan, token, allows)) ??
        NO_MATCH,
    );
    if (within === atEnd) return within;
    if (scan.at === input.end) return input.final ? atEnd : undefined;
    return isLineEnd(characterAt(input, scan.at)) ? atEnd : within;
  };
}

function scannerOf(packed: FirstTables, changes: ModeChanges): Partial<Definition> {
  const starts = textsOf(packed.scannerStarts).map((text): Start => {
    const [midLine, lineStart] = rowsOf(text)(0);
    return [midLine! - 1, lineStart! - 1, midLine! - 1];
  });
  const contextual = packed.tokens.some((token) => token.contextual);
  const anchored = rowsOf(packed.characters)(3).length > 0;
  const scan = withDeadEnds(scanToken);
  return {
    ...(contextual || anchored ? { accept: acceptByLineEnd(rowsOf(packed.scannerAccepts)) } : {}),
    startOf: startByMode(starts),
    goesOn: stopAtDeadEnds(contextual ? stopOutOfContext() : undefined),
    unclosed: unclosedMode([0]),
    scan: withModes(changes, contextual ? withMisplacedTokens(scan) : scan),
    setUp: [useShortcuts, useHooks(Object.fromEntries(packed.hooks))],
  };
}

export class Tables {
  readonly packed: FirstTables;
  readonly changes: ModeChanges;
  readonly machine: Machine;
  /** Set by `Language`, which has the hard-coded functions. */
  readonly definition: { -readonly [Key in keyof Definition]: Definition[Key] };
  readonly window: Uint8Array | Uint16Array;
  readonly tape: Int32Array;
  readonly tokens: FirstTables['tokens'];
  readonly shiftSteps: readonly number[];
  readonly scanner: { walkEnd: number; walk(window: unknown, from: number, first: number): number };

  constructor(packed: FirstTables) {
    if (packed.format !== 1) {
      throw new Error(
        `This parser needs format ${packed.format} of dilgen/runtime. Update dilgen.`,
      );
    }
    const { tokens, characters, actions, gotos } = packed;
    const modes = textsOf(packed.scannerStarts);
    const changing = [...tokens.entries()].filter(([, { mode }]) => mode !== undefined);
    this.changes = Object.fromEntries(
      changing.map(([token, { mode }]) => [token, modes.map(() => [mode!])]),
    );
    const accepts = textsOf(packed.scannerAccepts);
    this.definition = {
      tokens,
      characters,
      moves: packed.scannerMoves,
      accepts: accepts
        .flatMap((text, row) =>
          row % 2 ? [] : [text + (text === accepts[row + 1] ? '' : accepts[row + 1])],
        )
        .join(),
      actions,
      gotos,
      productions: [...textsOf(packed.productions), textsOf(packed.states)[0]].join(),
      build: () => {},
      ...scannerOf(packed, this.changes),
    };
    const { automata, codes, tape } = (this.machine = defineMachine(this.definition));
    automata.ranges = [automata.characters(0), automata.characters(1)];
    // The start state's place now holds the step that accepts.
    this.shiftSteps = Object.assign(automata.shiftSteps, [automata.reduceSteps[0]]);
    this.packed = packed;
    this.window = codes;
    this.tape = tape;
    this.tokens = tokens;
    const ends = new Int32Array(1);
    const rows = rowsOf(packed.scannerAccepts);
    const lineEnds = [WINDOW_END, ...automata.characters(3)];
    this.scanner = {
      walkEnd: 0,
      walk: (_, from, first) => {
        const state = walkDfa(this.machine, from, first, ends);
        const atLineEnd = lineEnds.includes(codes[(this.scanner.walkEnd = ends[0]!)]!);
        const token = rows(2 * state + Number(atLineEnd))[0] ?? END_OF_INPUT;
        return tokens[token]!.contextual || token in this.changes ? END_OF_INPUT : token;
      },
    };
  }

  action(state: number, token: number): number {
    return actionOf(this.machine.automata, state, token);
  }

  gotosOf(rule: number): Int32Array {
    return gotosOf(this.machine.automata, rule);
  }

  codeMap(ranges: readonly number[]): Uint8Array {
    return rangeMap(this.machine.automata.classes.length, ranges);
  }

  wordMap(size: number, mask: number, entries: readonly [number, string, number][]): Int32Array {
    return wordMap(size, mask, entries);
  }

  keyMasks(mask: number): Int32Array {
    return keyMasks(mask);
  }
}
