// Writes the scanner as nested code, in which the place in the code is the DFA's state.
//
// On entering a state, `c` is the code at `p`. A token ends with `break scanned`, skipped text with
// `break skipped`, and whatever is left to the runtime with `break tokens`.

import {
  CONTINUATION,
  ENTRY_SIZE,
  FIRST_WIDE_CODE,
  TAPE_SIZE,
  WINDOW_END,
} from '../../runtime/format.js';
import { type DfaStateId, NO_STATE } from '../model/dfa.js';
import { END_TOKEN } from '../model/grammar.js';
import { hasByteCodes } from '../plan/codes.js';
import type { Plan } from '../plan/index.js';
import {
  type Edge,
  type Ending,
  isWide,
  type ScanState,
  startsOf,
  targetsOf,
  trueStartsOf,
} from '../plan/scan-graph.js';
import { SKIP_STEP } from '../plan/steps.js';
import { findStructure, type Structure } from '../plan/structure.js';
import type { Arrays } from './arrays.js';
import { CodeTests, describeCodes } from './code-tests.js';
import { emitLookup } from './keyword-code.js';
import { block, comment, loop, namesIn, SURE } from './text.js';
import { emitSpaceLoop, emitWordLoop, SPACE } from './word-loop.js';

/** Chooses among the start states. */
const ROOT = -2;
const GIVE_UP = 'break tokens;\n';
const ADVANCE = `c = input[++p]${SURE};\n`;
/** V8 makes a jump table of a `switch` with this many cases. */
const JUMP_TABLE_CASES = 6;
/** A map's entries are bytes. */
const MAX_CASES = 255;

class ScannerWriter {
  private readonly tests: CodeTests;
  private readonly plan: Plan;
  private readonly arrays: Arrays;
  private readonly structure: Structure;
  private readonly trueStarts: readonly DfaStateId[];

  constructor(plan: Plan, arrays: Arrays) {
    this.plan = plan;
    this.arrays = arrays;
    this.trueStarts = trueStartsOf(plan.dfa);
    this.tests = new CodeTests(arrays);
    this.structure = findStructure(ROOT, (state) => {
      const targets = state === ROOT ? startsOf(plan.dfa) : targetsOf(plan.scanGraph.get(state)!);
      return targets.filter((target) => plan.scanGraph.has(target) && !this.isLast(target));
    });
  }

  /** A state's code, and after it that of the states it dominates. */
  tree(state: DfaStateId): string {
    let code = state === ROOT ? this.chooseStart() : this.body(state);
    for (const join of this.structure.joinsUnder(state))
      code = block(`to${join}`, code) + this.tree(join);
    return this.structure.isLoopHead(state) ? loop(`again${state}`, code) : code;
  }

  /** Whether a state only ends its token, which is then written out at each edge to it. */
  private isLast(state: DfaStateId): boolean {
    const known = this.plan.scanGraph.get(state);
    return known?.loop.length === 0 && targetsOf(known).length === 0 && !known.endingAtLineEnd;
  }

  private chooseStart(): string {
    const { dfa, codes } = this.plan;
    const conditions = new Map<DfaStateId, string[]>();
    const add = (state: DfaStateId, terms: (string | false)[]): void => {
      conditions.set(state, [...(conditions.get(state) ?? []), terms.filter(Boolean).join(' && ')]);
    };
    dfa.starts.forEach(({ midLine, lineStart }, mode) => {
      const inMode = dfa.starts.length > 1 && `mode === ${mode}`;
      if (midLine !== lineStart) add(lineStart, [inMode, 'atLineStart']);
      add(midLine, [inMode, midLine !== lineStart && '!atLineStart']);
    });
    const branches = [...conditions].map(([state, terms], index) => {
      const code = state === NO_STATE ? GIVE_UP : this.jump(ROOT, state);
      return index === conditions.size - 1 ? code : `if (${terms.join(' || ')}) {\n${code}}\n`;
    });
    const names = namesIn(branches.join(''));
    const read = names.has('c') ? `c = input[p]${SURE};\n` : '';
    if (!names.has('atLineStart')) return read + branches.join('');
    return `if (p === 0) ${GIVE_UP}c = input[p - 1]${SURE};
      if (c === ${CONTINUATION}) ${GIVE_UP}const atLineStart = ${this.tests.test(codes.lineEnds)};
      ${read}${branches.join('')}`;
  }

  private body(state: DfaStateId): string {
    const known = this.plan.scanGraph.get(state)!;
    const spaces = this.leadingSpaces(state);
    const edges = known.edges.filter((edge) => edge !== spaces);
    const code = (spaces ? this.skipSpaces(spaces) : '') + this.repeat(known.loop);
    const otherwise = this.otherwise(state, known);
    if (edges.length >= JUMP_TABLE_CASES && edges.length <= MAX_CASES) {
      const choice = this.tests.choice(
        state,
        edges.map((edge) => edge.codes),
      );
      const cases = edges.map(
        (edge, index) =>
          `case ${index + 1}: ${comment(describeCodes(edge.codes))}${this.follow(state, edge)}`,
      );
      return `${code}switch (${choice}) {\n${cases.join('')}}\n${otherwise}`;
    }
    const [only] = edges;
    // The letters of a keyword follow one another without nesting.
    if (edges.length === 1 && only!.codes.length === 1 && otherwise.split(';').length === 2) {
      const miss = `if (c !== ${only!.codes[0]}) ${otherwise.trim()} ${comment(describeCodes(only!.codes))}`;
      if (!otherwise.includes('//')) return code + miss + this.follow(state, only!);
    }
    const ruledOut = [...known.loop];
    const branches = edges.map((edge) => {
      const test = this.tests.test(edge.codes, ruledOut);
      ruledOut.push(...edge.codes);
      return `if (${test}) {\n${comment(describeCodes(edge.codes))}${this.follow(state, edge)}}\n`;
    });
    return code + branches.join('') + otherwise;
  }

  /** The start's edge to a plain run of skipped characters. Testing for it first saves a jump. */
  private leadingSpaces(state: DfaStateId): Edge | undefined {
    const { scanGraph, codes, grammar } = this.plan;
    if (!this.trueStarts.includes(state) || codes.lineEnds.length > 0) return undefined;
    return scanGraph.get(state)!.edges.find((edge) => {
      const run = scanGraph.get(edge.target);
      const skipped = grammar.tokens[run?.ending.token ?? END_TOKEN]!.skip;
      return skipped && run!.edges.length === 0 && run!.loop.join() === edge.codes.join();
    });
  }

  private skipSpaces({ codes, target }: Edge): string {
    const test = this.runTest(codes);
    const indents = codes.includes(SPACE) && hasByteCodes(this.plan.codes);
    const run = indents
      ? `${ADVANCE}while (${test}) {\np++;\n${emitSpaceLoop()}}`
      : `do ${ADVANCE}while (${test});`;
    return `if (${test}) {
      ${run}
      if (keepsSkipped || p >= limit) {\n${this.end(this.plan.scanGraph.get(target)!.ending)}}
      start = p;
    }\n`;
  }

  /** Whether `c` goes on a run of these characters, of which a wide one has further codes. */
  private runTest(codes: readonly number[]): string {
    return this.tests.test(isWide(codes) ? [...codes, CONTINUATION] : codes);
  }

  private repeat(codes: readonly number[]): string {
    if (codes.length === 0) return '';
    const wideCount = this.plan.codes.classes.length - FIRST_WIDE_CODE;
    const allWide = codes.filter((code) => code >= FIRST_WIDE_CODE).length === wideCount;
    const byWords = hasByteCodes(this.plan.codes) ? emitWordLoop(codes, allWide) : undefined;
    const code = comment(describeCodes(codes)) + (byWords ?? '');
    if (byWords !== undefined && (allWide || !isWide(codes))) return code;
    return `${code}while (${this.runTest(codes)}) ${ADVANCE}`;
  }

  private otherwise(state: DfaStateId, known: ScanState): string {
    const { fallback, ending, endingAtLineEnd, keywords } = known;
    if (keywords !== undefined) {
      const { display } = this.plan.grammar.tokens[ending.token!]!;
      return emitLookup(keywords, `token = ${ending.token}; ${comment(display)}`, this.arrays);
    }
    if (fallback !== undefined) return this.jump(state, fallback);
    if (endingAtLineEnd === undefined) return this.end(ending);
    const test = this.tests.test([...this.plan.codes.lineEnds, WINDOW_END]);
    return `if (${test}) {\n${this.end(endingAtLineEnd)}}\n${this.end(ending)}`;
  }

  private follow(from: DfaStateId, { codes, target }: Edge): string {
    const next = this.plan.scanGraph.get(target);
    const code = this.jump(from, target);
    if (code === GIVE_UP) return code;
    if (isWide(codes) && next !== undefined && !isWide(next.loop)) {
      return `do ${ADVANCE}while (c === ${CONTINUATION});\n${code}`;
    }
    return (this.isLast(target) ? 'p++;\n' : ADVANCE) + code;
  }

  private jump(from: DfaStateId, to: DfaStateId): string {
    const { scanGraph } = this.plan;
    if (this.isLast(to)) return this.end(scanGraph.get(to)!.ending);
    switch (scanGraph.has(to) ? this.structure.jump(from, to) : 'irreducible') {
      case 'inline':
        return this.tree(to);
      case 'break':
        return `break to${to};\n`;
      case 'continue':
        return `continue again${to};\n`;
      case 'irreducible':
        return `token = tables.scanner.walk(input, p, ${to});\nbreak walked;\n`;
    }
  }

  private end({ token, back }: Ending): string {
    if (token === undefined) return GIVE_UP;
    const { display, skip } = this.plan.grammar.tokens[token]!;
    const backUp = back === 0 ? '' : `if (p + 1 >= limit) ${GIVE_UP}p -= ${back};\n`;
    return `${backUp}token = ${token}; ${comment(display)}break ${skip ? 'skipped' : 'scanned'};\n`;
  }
}

const AFTER_WALK = `p = tables.scanner.walkEnd;
  if (token === ${END_TOKEN}) ${GIVE_UP}if (!tables.tokens[token]${SURE}.skip) break scanned;\n`;

const AFTER_SKIP = `if (p >= limit) ${GIVE_UP}if (keepsSkipped) {
    tape[t] = ${SKIP_STEP};
    tape[t + 1] = token;
    tape[t + 2] = start;
    tape[t + 3] = start = p;
    if ((savedT = t += ${ENTRY_SIZE}) >= ${TAPE_SIZE}) ${GIVE_UP}}\n`;

export interface ScannerCode {
  /** Leaves the next token that is not skipped in `token`, from `start` to `p`. */
  readonly statements: string;
  /** Whether the statements can end with a token. Not where all come from outside, say. */
  readonly findsTokens: boolean;
}

export function emitScanner(plan: Plan, arrays: Arrays): ScannerCode {
  const writer = new ScannerWriter(plan, arrays);
  let code = writer.tree(ROOT);
  const names = namesIn(code);
  if (names.has('walked')) code = block('walked', code) + AFTER_WALK;
  if (names.has('walked') || names.has('skipped')) code = block('skipped', code) + AFTER_SKIP;
  const statements = loop('scanned', `start = p;\ntoken = ${END_TOKEN};\n${code}`);
  return {
    statements,
    findsTokens: namesIn(code).has('scanned'),
  };
}
