// Writes the parser's states as the cases of a `switch`.
//
// `state` is not on the stack until it is left by a shift. So a reduction only lowers `sp`, and
// going back to the last shift takes nothing but the old `state` and `sp`.

import { ENTRY_SIZE, SCANNING_ONLY, TAPE_SIZE } from '../../runtime/format.js';
import { formatItem } from '../lr/format-item.js';
import type { StateId } from '../model/automaton.js';
import type { RuleId } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import type { Move, Row } from '../plan/rows.js';
import type { Arrays } from './arrays.js';
import { pascalCase } from './names.js';
import { block, comment, commentList, loop, namesIn, SURE } from './text.js';

/** The value of `token` once it has been shifted. */
export const NO_TOKEN = -1;

/** The statements that leave the `switch`. They differ between `run` and its further parts. */
export interface Exits {
  /** The token was shifted, and the next is needed. */
  readonly scan: string;
  /** The runtime has to go on from here. */
  readonly stop: string;
  /** The state is in another part. */
  readonly elsewhere: string;
}

const PUSH = 'stack[sp++] = state;\n';
const CONSUME = `token = ${NO_TOKEN};\nend = p;\n`;
const MAX_ITEMS_SHOWN = 6;

export class ParserWriter {
  private readonly plan: Plan;
  private readonly sources: Set<StateId>[];
  private readonly gotoMaps = new Map<RuleId, string>();
  private readonly arrays: Arrays;
  /** The states that can be reached with the token already shifted. */
  private readonly reachedEmptyHanded = new Set<StateId>();

  constructor(plan: Plan, arrays: Arrays) {
    this.plan = plan;
    this.arrays = arrays;
    this.sources = plan.moves.map(() => new Set());
    plan.automaton.states.forEach(({ shifts, gotos }, state) => {
      const wide = shifts.size > plan.budget.shiftsInRow;
      for (const target of shifts.values()) {
        this.sources[target]!.add(state);
        if (wide) this.reachedEmptyHanded.add(target);
      }
      for (const target of gotos.values()) {
        this.sources[target]!.add(state);
        this.reachedEmptyHanded.add(target);
      }
    });
  }

  /** Code that makes moves until the token is shifted. */
  part(rows: readonly Row[], exits: Exits, scansOnly: boolean): string {
    const record = (end: string, whenFull: string): string => `if (building) {
      tape[t] = step;
      tape[t + 1] = sp - 1;
      tape[t + 2] = start;
      tape[t + 3] = ${end};
      if ((t += ${ENTRY_SIZE}) >= ${TAPE_SIZE}) ${whenFull}}\n`;
    const cases = rows.map((row) => this.row(row, exits));
    if (scansOnly)
      cases.unshift(`case ${SCANNING_ONLY}: // For tokenize\nstep = token;\nbreak shifted;\n`);
    let code = `switch (state) {\n${cases.join('')}default:\n${exits.elsewhere}}\n`;
    const labels = namesIn(code);
    if (labels.has('reduced')) code = block('reduced', code) + record('end', exits.stop);
    code = loop('moves', code);
    if (!labels.has('shifted')) return code;
    return block('shifted', code) + record('p', `{\n${CONSUME}${exits.stop}}\n`);
  }

  private row(row: Row, exits: Exits): string {
    const { grammar, automaton, rows } = this.plan;
    const labels = row.states.map((state) => `case ${rows.numbers[state]}:\n`).join('');
    const kernels = row.states.flatMap((state) => automaton.states[state]!.kernel);
    const items = commentList(
      [...new Set(kernels.map((item) => formatItem(grammar, item)))],
      MAX_ITEMS_SHOWN,
    );
    const cases = row.cases.map(({ tokens, move }) => {
      const heads = tokens.map(
        (token) => `case ${token}: ${comment(grammar.tokens[token]!.display)}`,
      );
      return heads.join('') + this.move(row, move, exits);
    });
    if (!row.eager && row.states.some((state) => this.reachedEmptyHanded.has(state))) {
      cases.push(`case ${NO_TOKEN}:\n${exits.scan}`);
    }
    const choice = cases.length === 0 ? '' : `switch (token) {\n${cases.join('')}}\n`;
    return (
      labels +
      items +
      choice +
      (row.wide ? SHIFT_BY_TABLE : '') +
      this.move(row, row.otherwise, exits)
    );
  }

  private move(row: Row, move: Move, exits: Exits): string {
    const { moves, rows } = this.plan;
    switch (move.kind) {
      case 'error':
        return exits.stop;
      case 'shift':
        return `${PUSH}state = ${rows.numbers[move.target]};\n${afterShift(move.step, moves[move.target]!.eager, exits)}`;
      case 'finish': {
        const { code, targets } = this.goto(row, move.rule, move.length - 1);
        const eager = targets.some((target) => moves[target]!.eager);
        return code + afterShift(move.step, eager, exits);
      }
      case 'reduce':
        return (
          this.guardEmpty(move, exits) +
          this.goto(row, move.rule, move.length).code +
          afterReduce(move.step)
        );
    }
  }

  private guardEmpty({ rule, length }: { rule: RuleId; length: number }, exits: Exits): string {
    if (length > 0) return '';
    const hooked = this.plan.grammar.rules[rule]!.hook === undefined ? '' : 'r.hooked || ';
    return `if (${hooked}sp + 1 >= depthLimit) ${exits.stop}if (sp < savedSp) r.preserve(sp, start);\n`;
  }

  /** Puts a rule in the place of the top `depth` symbols on the stack. */
  private goto(row: Row, rule: RuleId, depth: number): { code: string; targets: StateId[] } {
    const { moves, rows, grammar } = this.plan;
    let exposed = new Set(row.states);
    for (let n = 0; n < depth; n++)
      exposed = new Set([...exposed].flatMap((state) => [...this.sources[state]!]));
    const targets = [...new Set(Array.from(exposed, (state) => moves[state]!.gotos.get(rule)!))];
    const pop = depth === 0 ? PUSH : depth === 1 ? '' : `sp -= ${depth - 1};\n`;
    const { display } = grammar.rules[rule]!;
    if (targets.length === 1)
      return { code: `${pop}state = ${rows.numbers[targets[0]!]}; ${comment(display)}`, targets };
    if (!this.gotoMaps.has(rule)) {
      const description = `The state after ${display}, by the state that it began in`;
      const name = this.arrays.add(
        `after${pascalCase(display)}`,
        `tables.gotosOf(${rule})`,
        description,
      );
      this.gotoMaps.set(rule, name);
    }
    const from = depth === 0 ? 'state' : `stack[sp - 1]${SURE}`;
    return { code: `${pop}state = ${this.gotoMaps.get(rule)}[${from}]${SURE};\n`, targets };
  }
}

const SHIFT_BY_TABLE = `step = tables.action(state, token);
  if ((step & 1) === 1) {
    ${PUSH}state = step >> 1;
    step = tables.shiftSteps[state]${SURE};
    ${CONSUME}if (step === 0) continue moves;
    break reduced;
  }\n`;

function afterReduce(step: number): string {
  return step === 0 ? 'continue moves;\n' : `step = ${step};\nbreak reduced;\n`;
}

/** A state that needs no look-ahead goes on at once, so that results come as early as they can. */
function afterShift(step: number, eager: boolean, exits: Exits): string {
  if (eager) return CONSUME + afterReduce(step);
  return step === 0 ? exits.scan : `step = ${step};\nbreak shifted;\n`;
}
