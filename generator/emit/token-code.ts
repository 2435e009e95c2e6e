// Writes the end of a token: the choice among those that end in one place, and what follows it.
//
// A token ends with `break found`, `break changed` if it changes the mode, or `break skipped`.
// Whatever is left to the runtime ends with `break tokens`.

import { ENTRY_SIZE, FAIL, TAPE_SIZE } from '../../runtime/format.js';
import { type Accept, type DfaStateId, PASS } from '../model/dfa.js';
import { END_TOKEN, type ModeChange, type TokenId } from '../model/grammar.js';
import { planContexts } from '../plan/contexts.js';
import { firstCodesOf } from '../plan/dfa-facts.js';
import type { Plan } from '../plan/index.js';
import type { ScanState } from '../plan/scan-graph.js';
import { SKIP_STEP } from '../plan/steps.js';
import type { TokenKind } from '../plan/token-kinds.js';
import type { CodeTests } from './code-tests.js';
import type { Declarations } from './declarations.js';
import { pascalCase } from './names.js';
import { byNumber, packTable } from './pack.js';
import { block, comment, jumpsTo, lines, loop } from './text.js';

export const GIVE_UP = 'break tokens;\n';

const LABELS = { plain: 'found', skipped: 'skipped', changesMode: 'changed' } as const;

export class TokenWriter {
  private readonly plan: Plan;
  private readonly declarations: Declarations;
  private readonly tests: CodeTests;
  /** By their numbers, joined: the sets of contextual tokens that the code asks about. */
  private readonly columns = new Map<string, readonly TokenId[]>();

  constructor(plan: Plan, declarations: Declarations, tests: CodeTests) {
    this.plan = plan;
    this.declarations = declarations;
    this.tests = tests;
  }

  /** The column of `takes` for any of some tokens. Column 0 is always set. */
  columnOf(tokens: readonly TokenId[]): number {
    if (!this.plan.grammar.tokens[tokens[0]!]?.contextual) return 0;
    this.columns.set(tokens.join(), tokens);
    return [...this.columns.keys()].indexOf(tokens.join()) + 1;
  }

  /** Whether the parser can take a column's tokens. */
  takes(column: number | string, can = true): string {
    return `(takes[context + ${column}]! & contextMask) ${can ? '!==' : '==='} 0`;
  }

  set(token: TokenId): string {
    return `token = ${token}; ${comment(this.plan.grammar.tokens[token]!.display)}`;
  }

  /** Has the DFA's table finish the token. */
  walk(from: string, state: DfaStateId): string {
    this.declarations.array('ends', 'new Int32Array(1)', 'Where a walk by the table ended');
    return `token = walkToken(machine, ${from}, ${state}, ends);\nbreak walked;\n`;
  }

  /** Ends the token where no edge fits. */
  end({ accepts, backup }: ScanState): string {
    const earlier =
      backup &&
      `if (p + 1 >= limit) ${GIVE_UP}p -= ${backup.back};\n${this.choose(backup.accepts, GIVE_UP)}`;
    return this.choose(accepts, earlier ?? GIVE_UP);
  }

  private choose([first, ...others]: readonly Accept[], otherwise: string): string {
    if (first === undefined) return otherwise;
    const { token, check } = first;
    const kind = this.plan.kinds[token]!;
    let code = kind === 'runtime' ? GIVE_UP : `${this.set(token)}break ${LABELS[kind]};\n`;
    const column = this.columnOf([token]);
    if (check === PASS && column === 0) return code;
    if (check !== PASS) {
      const { hopeful, decides } = firstCodesOf(this.plan, check);
      const title = `After${pascalCase(this.plan.grammar.tokens[token]!.name)}`;
      if (!decides)
        code = `if ((x = walkCheck(machine, checks, ${check}, p)) >= 0) ${GIVE_UP}if (x !== ${FAIL}) {\n${code}}\n`;
      code = `if (${this.tests.test(hopeful, title)}) {\n${code}}\n`;
    }
    if (column > 0) code = `if (${this.takes(column)}) {\n${code}}\n`;
    return code + this.choose(others, otherwise);
  }

  /** The loop around the DFA's code. It leaves the next token that is not skipped. */
  scanLoop(states: string): string {
    let code = states;
    if (jumpsTo('walked', code)) code = block('walked', code) + this.afterWalk();
    if (jumpsTo('changed', code)) code = block('changed', code) + this.changeMode();
    const { layout } = this.plan.grammar;
    const laysOut = layout !== undefined && jumpsTo('found', code);
    if (laysOut) code = block('found', code) + this.layOut();
    if (laysOut || jumpsTo('skipped', code)) code = block('skipped', code) + this.afterSkip();
    return (
      this.lookUpContext() +
      loop(laysOut ? 'scanned' : 'found', `start = p;\ntoken = ${END_TOKEN};\n${code}`)
    );
  }

  private lookUpContext(): string {
    if (this.columns.size === 0) return '';
    const { grammar, automaton, rows } = this.plan;
    const { takes, rowStarts } = planContexts(grammar, automaton, [...this.columns.values()]);
    this.declarations.array(
      'takes',
      `unpackRow(${packTable([takes])})`,
      'Rows that tell which contextual tokens may come next',
    );
    const starts = packTable([byNumber(rows.numbers, rowStarts, 0)]);
    return `context = ${this.declarations.array('contexts', `unpackRow(${starts})`, "By the parser's state: its row of those")}[state]!;\n`;
  }

  private afterWalk(): string {
    const { grammar, dfa, kinds } = this.plan;
    const unsure = new Set(
      dfa.states.flatMap(({ accepts }) =>
        accepts.filter(({ check }) => check !== PASS).map(({ token }) => token),
      ),
    );
    const matched = new Set(dfa.states.flatMap(({ accepts }) => accepts.map(({ token }) => token)));
    const ofKind = (kind: TokenKind): TokenId[] =>
      [...matched].filter(
        (token) =>
          kinds[token] === kind && !unsure.has(token) && !grammar.tokens[token]!.contextual,
      );
    const used = (['plain', 'skipped', 'changesMode'] as const).filter(
      (kind) => ofKind(kind).length > 0,
    );
    const map = this.declarations.groupMap(
      'walkEnds',
      kinds.length,
      used.map(ofKind),
      'By token: what follows a walk to it',
    );
    const jumps = used.map(
      (kind, index) => `if (${map}[token] === ${index + 1}) break ${LABELS[kind]};\n`,
    );
    return `p = ends[0]!;\n${jumps.join('')}${GIVE_UP}`;
  }

  private changeMode(): string {
    const { grammar, kinds } = this.plan;
    const cases = new Map<string, string>();
    grammar.tokens.forEach(({ modeChanges, modes, display, skip }, token) => {
      if (kinds[token] !== 'changesMode') return;
      const byCode = new Map<string, number[]>();
      for (const mode of modes) {
        const code = this.changes(modeChanges[mode]!);
        byCode.set(code, [...(byCode.get(code) ?? []), mode]);
      }
      const branches = [...byCode].map(([code, own], index) =>
        index === byCode.size - 1
          ? `{\n${code}}\n`
          : `if (${own.map((mode) => `mode === ${mode}`).join(' || ')}) {\n${code}} else `,
      );
      const code = `${byCode.size === 1 ? [...byCode.keys()][0] : branches.join('')}break ${skip ? 'skipped' : 'found'};\n`;
      cases.set(code, `${cases.get(code) ?? ''}case ${token}: ${comment(display)}`);
    });
    return `switch (token) {\n${[...cases].map(([code, heads]) => heads + code).join('')}}\n${GIVE_UP}`;
  }

  private changes(changes: readonly ModeChange[]): string {
    const steps = changes.map((change) => {
      if (change.kind === 'pop') return 'modes = modes?.below;\n';
      const below = change.kind === 'push' ? 'modes' : 'modes?.below';
      return `modes = pushMode(${below}, ${change.mode}, token, base + start, base + p, savedModes?.remembered); ${comment(this.plan.grammar.modes[change.mode]!)}`;
    });
    const deepens = changes.some(({ kind }) => kind !== 'pop');
    return steps.join('') + (deepens ? `if ((modes?.depth ?? 0) > maxModeDepth) ${GIVE_UP}` : '');
  }

  private layOut(): string {
    const { tokens, layout } = this.plan.grammar;
    const { newline, brackets } = layout!;
    const map = this.declarations.groupMap(
      'laidOut',
      tokens.length,
      [[newline, ...brackets.flat()]],
      'The tokens that end a line or count as brackets',
    );
    return `if (${map}[token] === 0 && layout.lineStart < 0) break scanned;
      if (p >= limit) ${GIVE_UP}layout = layOutToken(parser, indentation, layout, token, base + start, base + p);
      if (layout.gives === token) break scanned;
      if ((token = layout.gives) < 0) ${GIVE_UP}if (token !== indentation.skippedNewline) {
        // An indent or a dedent comes first, and the token is then read again.
        p = start;
        ${lines(this.hasModes && 'modes = savedModes;')}break scanned;
      }\n`;
  }

  private afterSkip(): string {
    return `if (p >= limit) ${GIVE_UP}${lines(
      this.hasModes && 'savedModes = modes;',
      this.plan.grammar.layout && 'savedLayout = layout;',
    )}if (keepsSkipped) {
      tape[t] = ${SKIP_STEP};
      tape[t + 1] = token;
      tape[t + 2] = start;
      tape[t + 3] = start = p;
      if ((savedT = t += ${ENTRY_SIZE}) >= ${TAPE_SIZE}) ${GIVE_UP}}\n`;
  }

  private get hasModes(): boolean {
    return this.plan.kinds.includes('changesMode');
  }
}
