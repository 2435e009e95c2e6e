// Writes the scanner as nested code, in which the place in the code is the DFA's state.
// On entering a state, `c` is the code at `p`.

import { CONTINUATION, FIRST_WIDE_CODE } from '../../runtime/format.js';
import { type DfaStateId, NO_STATE, PASS, type Start } from '../model/dfa.js';
import type { Match } from '../model/grammar.js';
import { hasByteCodes, isLongRun } from '../plan/codes.js';
import type { Plan } from '../plan/index.js';
import {
  type Edge,
  isWide,
  type ScanState,
  startsOf,
  targetsOf,
  trueStartsOf,
} from '../plan/scan-graph.js';
import { findStructure, type Structure } from '../plan/structure.js';
import { hardCodedStarts, statesOfStart } from '../plan/token-kinds.js';
import { CodeTests, describeCodes } from './code-tests.js';
import type { Declarations } from './declarations.js';
import { emitLookup } from './keyword-code.js';
import { Names, pascalCase } from './names.js';
import { block, comment, lines, loop, namesIn } from './text.js';
import { GIVE_UP, TokenWriter } from './token-code.js';
import { emitSpaceLoop, emitWordLoop, SPACE } from './word-loop.js';

/** Chooses among the start states. */
const ROOT = -2;
const ADVANCE = 'c = input[++p]!;\n';
const READ_MODE = 'mode = modes === undefined ? 0 : modes.mode;\n';
/** V8 makes a jump table of a `switch` with this many cases. */
const JUMP_TABLE_CASES = 6;
/** A map's entries are bytes. */
const MAX_CASES = 255;

const WORD_CODES = [...Array(128).keys()].filter((code) => /\w/.test(String.fromCharCode(code)));

function spellMatch(match: Match): string {
  return match.kind === 'literal' ? JSON.stringify(match.text) : `/${match.source}/`;
}

class ScannerWriter {
  readonly tokens: TokenWriter;
  private readonly tests: CodeTests;
  private readonly plan: Plan;
  private readonly declarations: Declarations;
  private readonly structure: Structure;
  /** The starts after which the next token starts in the same state, whatever text is skipped. */
  private readonly steadyStarts: readonly DfaStateId[];
  private readonly labelNames = new Names();
  private readonly labels = new Map<DfaStateId, string>();

  constructor(plan: Plan, declarations: Declarations) {
    this.plan = plan;
    this.declarations = declarations;
    const anchored = plan.dfa.starts
      .map(statesOfStart)
      .filter((states) => states.length > 1)
      .flat();
    this.steadyStarts = trueStartsOf(plan).filter((state) => !anchored.includes(state));
    this.tests = new CodeTests(declarations, plan.codes.classes.length);
    this.tokens = new TokenWriter(plan, declarations, this.tests);
    this.structure = findStructure(ROOT, (state) => {
      const targets =
        state === ROOT
          ? this.startBranches().map(([start]) => start)
          : targetsOf(plan.scanGraph.get(state)!);
      return targets.filter((target) => plan.scanGraph.has(target) && !this.isLast(target));
    });
  }

  /** A state's code, and after it that of the states it dominates. */
  tree(state: DfaStateId): string {
    let code = state === ROOT ? this.chooseStart() : this.body(state);
    for (const join of this.structure.joinsUnder(state))
      code = block(`to${this.labelOf(join)}`, code) + this.tree(join);
    return this.structure.isLoopHead(state) ? loop(`more${this.labelOf(state)}`, code) : code;
  }

  /** Names things in a state's code after the token that it is likely reading. */
  private titleOf(state: DfaStateId): string {
    const { scanGraph, grammar } = this.plan;
    const { accepts = [], ahead = [] } = scanGraph.get(state) ?? {};
    const token =
      grammar.tokens[accepts[0]?.token ?? (ahead.length < 4 ? ahead[0] : undefined) ?? -1];
    if (token === undefined) return 'Token';
    return token.name.startsWith('/')
      ? token.skip
        ? 'Skipped'
        : 'Pattern'
      : pascalCase(token.name);
  }

  private labelOf(state: DfaStateId): string {
    if (!this.labels.has(state)) this.labels.set(state, this.labelNames.claim(this.titleOf(state)));
    return this.labels.get(state)!;
  }

  /** Whether a state only ends its token, which is then written out at each edge to it. */
  private isLast(state: DfaStateId): boolean {
    const known = this.plan.scanGraph.get(state);
    return (
      known?.loop.length === 0 &&
      targetsOf(known).length === 0 &&
      known.accepts.every(({ check }) => check === PASS)
    );
  }

  /** Each start state, with the conditions for starting there. */
  private startBranches(): [DfaStateId, string[]][] {
    const { dfa, grammar } = this.plan;
    const conditions = new Map(
      startsOf(this.plan).map((state): [DfaStateId, string[]] => [state, []]),
    );
    const placesOf = ({
      midLine,
      lineStart,
      afterWord,
    }: Start): [DfaStateId, ...(string | false)[]][] => [
      [midLine, lineStart !== midLine && '!atLineStart', afterWord !== midLine && '!pastWord'],
      [lineStart === midLine ? NO_STATE : lineStart, 'atLineStart'],
      [afterWord === midLine ? NO_STATE : afterWord, 'pastWord'],
    ];
    for (const [mode, start] of hardCodedStarts(grammar, dfa)) {
      for (const [state, ...terms] of placesOf(start)) {
        conditions
          .get(state)
          ?.push(
            [dfa.starts.length > 1 && `mode === ${mode}`, ...terms].filter(Boolean).join(' && '),
          );
      }
    }
    return [...conditions];
  }

  private chooseStart(): string {
    const { codes, dfa } = this.plan;
    const branches = this.startBranches();
    const isTotal =
      branches.flatMap(([, terms]) => terms).length ===
      dfa.starts.flatMap((start) => [
        0,
        ...[start.lineStart, start.afterWord].filter((state) => state !== start.midLine),
      ]).length;
    const choice = branches.map(([state, terms], index) => {
      const code = this.jump(ROOT, state);
      return isTotal && index === branches.length - 1
        ? code
        : `if (${terms.join(' || ')}) {\n${code}}\n`;
    });
    const names = namesIn(choice.join(''));
    return lines(
      dfa.starts.length > 1 && READ_MODE,
      (names.has('atLineStart') || names.has('pastWord')) &&
        `if (p === 0) ${GIVE_UP}c = input[p - 1]!;`,
      names.has('atLineStart') &&
        `if (c === ${CONTINUATION}) ${GIVE_UP}const atLineStart = ${this.tests.test(codes.lineEnds, 'LineEnds')};`,
      names.has('pastWord') && `const pastWord = ${this.tests.test(WORD_CODES, 'Words')};`,
      names.has('c') && 'c = input[p]!;',
      ...choice,
      !isTotal && GIVE_UP,
    );
  }

  private body(state: DfaStateId): string {
    const known = this.plan.scanGraph.get(state)!;
    const spaces = this.leadingSpaces(state);
    const edges = known.edges.filter((edge) => edge !== spaces);
    const code = (spaces ? this.skipSpaces(spaces) : '') + this.repeat(state, known.loop);
    const otherwise = this.otherwise(state, known);
    const guarded = ({ needs }: Edge, branch: string): string =>
      needs ? `if (${this.tokens.takes(this.tokens.columnOf(needs))}) {\n${branch}}\n` : branch;
    const follow = (edge: Edge): string =>
      comment(describeCodes(edge.codes)) +
      guarded(edge, this.heading(known, edge) + this.follow(state, edge));
    if (edges.length >= JUMP_TABLE_CASES && edges.length <= MAX_CASES) {
      const choice = this.tests.choice(
        edges.map((edge) => edge.codes),
        this.titleOf(state),
      );
      const cases = edges.map(
        (edge, index) => `case ${index + 1}: ${follow(edge)}${edge.needs ? 'break;\n' : ''}`,
      );
      return `${code}switch (${choice}) {\n${cases.join('')}}\n${otherwise}`;
    }
    const ruledOut = [...known.loop];
    const [only] = edges;
    // The letters of a keyword follow one another without nesting.
    if (edges.length === 1 && !only!.needs && /^(break|continue) \w+;\n$/.test(otherwise)) {
      const test = this.tests.test(only!.codes, this.titleOf(only!.target), ruledOut);
      const fails = /^\S+ === \d+$/.test(test) ? test.replace('===', '!==') : `!(${test})`;
      return `${code}if (${fails}) ${otherwise.trim()} ${follow(only!)}`;
    }
    const branches = edges.map((edge) => {
      const test = this.tests.test(edge.codes, this.titleOf(edge.target), ruledOut);
      if (!edge.needs) ruledOut.push(...edge.codes);
      return `if (${test}) {\n${follow(edge)}}\n`;
    });
    return code + branches.join('') + otherwise;
  }

  /** Shows a token's pattern where the code comes to be that token's alone. */
  private heading(from: ScanState, { target }: Edge): string {
    const ahead = this.plan.scanGraph.get(target)?.ahead;
    if (ahead?.length !== 1 || from.ahead?.length === 1) return '';
    const { name, matches } = this.plan.grammar.tokens[ahead[0]!]!;
    if (matches.every(({ kind }) => kind === 'literal')) return '';
    return comment(
      `${name.startsWith('/') ? '' : `${name} : `}${matches.map(spellMatch).join(' | ')}`,
    );
  }

  /** The start's edge to a plain run of skipped characters. Testing for it first saves a jump. */
  private leadingSpaces(state: DfaStateId): Edge | undefined {
    const { scanGraph, kinds, grammar } = this.plan;
    if (!this.steadyStarts.includes(state)) return undefined;
    return scanGraph.get(state)!.edges.find((edge) => {
      const run = scanGraph.get(edge.target);
      const [best] = run?.accepts ?? [];
      const skipped =
        best?.check === PASS &&
        kinds[best.token] === 'skipped' &&
        !grammar.tokens[best.token]!.contextual;
      return (
        skipped &&
        !isLongRun(edge.codes) &&
        run!.edges.length === 0 &&
        run!.loop.join() === edge.codes.join()
      );
    });
  }

  private skipSpaces({ codes, target }: Edge): string {
    const test = this.runTest(target, codes);
    const indents = codes.includes(SPACE) && hasByteCodes(this.plan.codes);
    return `if (${test}) {
      ${ADVANCE}while (${test}) ${indents ? emitSpaceLoop(this.declarations) : ADVANCE}if (keepsSkipped || p >= limit) {
        ${this.tokens.end(this.plan.scanGraph.get(target)!)}}
      start = p;
    }\n`;
  }

  /** Whether `c` goes on a run of these characters, of which a wide one has further codes. */
  private runTest(state: DfaStateId, codes: readonly number[]): string {
    return this.tests.test(isWide(codes) ? [...codes, CONTINUATION] : codes, this.titleOf(state));
  }

  private repeat(state: DfaStateId, codes: readonly number[]): string {
    if (codes.length === 0) return '';
    const wideCount = this.plan.codes.classes.length - FIRST_WIDE_CODE;
    const allWide = codes.filter((code) => code >= FIRST_WIDE_CODE).length === wideCount;
    const byWords = hasByteCodes(this.plan.codes)
      ? emitWordLoop(this.declarations, codes, this.titleOf(state), allWide)
      : undefined;
    if (byWords !== undefined && (allWide || !isWide(codes))) return byWords;
    return `${byWords ?? comment(describeCodes(codes))}while (${this.runTest(state, codes)}) ${ADVANCE}`;
  }

  private otherwise(state: DfaStateId, known: ScanState): string {
    const { fallback, keywords } = known;
    if (keywords !== undefined) return emitLookup(keywords, this.tokens, this.declarations);
    return fallback === undefined ? this.tokens.end(known) : this.jump(state, fallback);
  }

  private follow(from: DfaStateId, { codes, target }: Edge): string {
    const next = this.plan.scanGraph.get(target);
    const code = this.jump(from, target);
    if (code === GIVE_UP) return code;
    if (isWide(codes) && next !== undefined && !isWide(next.loop)) {
      return `do ${ADVANCE}while (c === ${CONTINUATION});\n${code}`;
    }
    return (
      (this.isLast(target) || /^(if \(\(p|c = input\[\(p) = over/.test(code) ? 'p++;\n' : ADVANCE) +
      code
    );
  }

  private jump(from: DfaStateId, to: DfaStateId): string {
    const { scanGraph } = this.plan;
    if (this.isLast(to)) return this.tokens.end(scanGraph.get(to)!);
    switch (scanGraph.has(to) ? this.structure.jump(from, to) : 'irreducible') {
      case 'inline':
        return this.tree(to);
      case 'break':
        return `break to${this.labelOf(to)};\n`;
      case 'continue':
        return `continue more${this.labelOf(to)};\n`;
      case 'irreducible':
        return this.tokens.walk('p', to);
    }
  }
}

/** Statements that leave the next token in `token`, from `start` to `p`. None if they never can. */
export function emitScanner(plan: Plan, declarations: Declarations): string | undefined {
  const writer = new ScannerWriter(plan, declarations);
  const statements = writer.tokens.scanLoop(writer.tree(ROOT));
  // Modes that have the same tokens need not be told apart.
  const modeless = statements.replace(READ_MODE, '');
  const names = namesIn(modeless);
  if (!names.has('found')) return undefined;
  return names.has('mode') ? statements : modeless;
}
