import {
  ENTRY_SIZE,
  ERROR_SYMBOL,
  FORMAT,
  KEY_LENGTH,
  wordKey,
  type PackedTables,
  TAPE_SIZE,
  type TokenInfo,
  WINDOW_SIZE,
  WINDOW_SLACK,
} from './format.js';
import { Rows } from './rows.js';
import { ScannerTables } from './scanner-tables.js';

/** One grammar's tables, and the two buffers that its hard-coded functions work in. */
export class Tables {
  readonly window: Uint8Array | Uint16Array;
  /** Its last entry is for steps that the runtime takes. */
  readonly tape = new Int32Array(TAPE_SIZE + 2 * ENTRY_SIZE);
  readonly scanner: ScannerTables;
  readonly tokens: readonly TokenInfo[];
  readonly nodeTypes: readonly string[];
  readonly hooks: ReadonlyMap<number, string>;
  readonly rules: readonly number[];
  readonly lengths: readonly number[];
  readonly reduceSteps: readonly number[];
  readonly shiftSteps: readonly number[];
  readonly textOpeners: ReadonlySet<number>;
  readonly exits: Rows;
  readonly contents: Rows;
  private readonly actions: Rows;
  private readonly gotos: Rows;
  private readonly denseActions: (Int32Array | undefined)[];
  private readonly denseGotos: (Int32Array | undefined)[];
  private tokensByName: Map<string, number> | undefined = undefined;

  constructor(packed: PackedTables) {
    if (packed.format !== FORMAT) {
      throw new Error(
        `This parser needs format ${packed.format} of dilgen/runtime, ` +
          `but the installed one serves format ${FORMAT}. Update dilgen.`,
      );
    }
    const productions = new Rows(packed.productions);
    const states = new Rows(packed.states);
    this.scanner = new ScannerTables(packed);
    this.window = new (this.scanner.codeCount > 256 ? Uint16Array : Uint8Array)(
      WINDOW_SIZE + WINDOW_SLACK,
    );
    this.tokens = packed.tokens;
    this.nodeTypes = packed.nodeTypes;
    this.hooks = new Map(packed.hooks);
    this.rules = productions.at(0);
    this.lengths = productions.at(1);
    this.reduceSteps = productions.at(2);
    this.shiftSteps = states.at(0);
    this.textOpeners = new Set(states.at(1));
    this.exits = new Rows(packed.exits);
    this.contents = new Rows(packed.contents);
    this.actions = new Rows(packed.actions);
    this.gotos = new Rows(packed.gotos);
    this.denseActions = new Array<undefined>(this.shiftSteps.length).fill(undefined);
    this.denseGotos = new Array<undefined>(this.gotos.count).fill(undefined);
  }

  action(state: number, token: number): number {
    return (this.denseActions[state] ?? this.unpackActions(state))[token]!;
  }

  /** The reduction that a state makes whatever comes next, or 0. */
  eagerAction(state: number): number {
    const row = this.actions.at(state);
    return row.length === 1 ? row[0]! : 0;
  }

  /** By the state that a rule began in: the state after it. */
  gotosOf(rule: number): Int32Array {
    return this.denseGotos[rule] ?? this.unpackGotos(rule);
  }

  /** A map over the window's codes, from triples of a first code, a last code and a value. */
  codeMap(ranges: readonly number[]): Uint8Array {
    const map = new Uint8Array(this.scanner.codeCount);
    for (let i = 0; i < ranges.length; i += 3)
      map.fill(ranges[i + 2]!, ranges[i], ranges[i + 1]! + 1);
    return map;
  }

  /** A hash table with four numbers a slot: the two halves of a word's key, and its token. */
  wordMap(size: number, mask: number, entries: readonly [number, string, number][]): Int32Array {
    const map = new Int32Array(4 * size);
    for (const [slot, word, token] of entries) map.set([...wordKey(word, mask), token], 4 * slot);
    return map;
  }

  /** The bits of a key's second half, by the word's length. Its first half's are four further on. */
  keyMasks(mask: number): Int32Array {
    const maskOf = (length: number): number => wordKey('\xff'.repeat(length), mask)[1];
    return Int32Array.from({ length: KEY_LENGTH + 5 }, (_, n) => maskOf(Math.min(n, KEY_LENGTH)));
  }

  /** The token with this name or literal text, which must be one for the parser. */
  tokenNamed(name: string): number {
    if (this.tokensByName === undefined) {
      this.tokensByName = new Map();
      for (const key of ['literal', 'name'] as const) {
        for (let token = this.tokens.length - 1; token > ERROR_SYMBOL; token--) {
          const spelling = this.tokens[token]![key];
          if (spelling !== undefined) this.tokensByName.set(spelling, token);
        }
      }
    }
    const token = this.tokensByName.get(name);
    if (token !== undefined && !this.tokens[token]!.skip) return token;
    const fault = token === undefined ? 'has no token' : 'skips the token';
    throw new TypeError(`The grammar ${fault} ${JSON.stringify(name)}`);
  }

  private unpackActions(state: number): Int32Array {
    const row = this.actions.at(state);
    const actions = new Int32Array(this.tokens.length).fill(row[0]!);
    for (let i = 1, token = 0; i < row.length; i += 2) actions[(token += row[i]!)] = row[i + 1]!;
    return (this.denseActions[state] = actions);
  }

  private unpackGotos(rule: number): Int32Array {
    const row = this.gotos.at(rule);
    const gotos = new Int32Array(this.shiftSteps.length).fill(row[0]!);
    for (let i = 1; i < row.length; i += 2) gotos[row[i]!] = row[i + 1]!;
    return (this.denseGotos[rule] = gotos);
  }
}
