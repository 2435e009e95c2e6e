// Writes the parser's states as the cases of a `switch`.
//
// `state` is not on the stack until it is left by a shift. So a reduction only lowers `sp`, and
// going back to the last shift takes nothing but the old `state` and `sp`.

import { NO_TOKEN, SCANNING_ONLY } from '../../runtime/format.js';
import { formatItem } from '../lr/format-item.js';
import type { StateId } from '../model/automaton.js';
import type { RuleId } from '../model/grammar.js';
import type { Plan } from '../plan/index.js';
import type { Move, Row } from '../plan/rows.js';
import type { Declarations } from './declarations.js';
import { MoveWriter, PUSH, STOP } from './move-code.js';
import { pascalCase } from './names.js';
import { comment, commentList, lines } from './text.js';

const MAX_ITEMS_SHOWN = 6;

class ParserWriter {
  private readonly plan: Plan;
  private readonly declarations: Declarations;
  private readonly moves: MoveWriter;
  private readonly sources: Set<StateId>[];
  /** The states that can be reached with the token already shifted. */
  private readonly reachedEmptyHanded = new Set<StateId>();

  constructor(plan: Plan, declarations: Declarations) {
    this.plan = plan;
    this.declarations = declarations;
    this.moves = new MoveWriter(plan, declarations);
    this.sources = plan.moves.map(() => new Set());
    plan.automaton.states.forEach(({ shifts, gotos }, state) => {
      for (const target of shifts.values()) this.sources[target]!.add(state);
      for (const target of gotos.values()) {
        this.sources[target]!.add(state);
        this.reachedEmptyHanded.add(target);
      }
    });
  }

  states(rows: readonly Row[]): string {
    return `switch (state) {
      ${lines(this.moves.servesTokenize && `case ${SCANNING_ONLY}: // For tokenize\nstep = token;\nbreak shifted;`)}${rows.map((row) => this.row(row)).join('')}default:
        ${STOP}}\n`;
  }

  private row(row: Row): string {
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
      return heads.join('') + this.move(row, move);
    });
    if (!row.eager && row.states.some((state) => this.reachedEmptyHanded.has(state))) {
      cases.push(`case ${NO_TOKEN}:\ncontinue tokens;\n`);
    }
    const choice = cases.length === 0 ? '' : `switch (token) {\n${cases.join('')}}\n`;
    return labels + items + choice + this.move(row, row.otherwise);
  }

  private move(row: Row, move: Move): string {
    const { moves, rows, grammar } = this.plan;
    switch (move.kind) {
      case 'error':
        return this.moves.refuse;
      case 'fork':
        return `// The runtime follows every choice.\n${STOP}`;
      case 'shift':
        return `${PUSH}state = ${rows.numbers[move.target]};\n${this.afterShift(move.step, moves[move.target]!.eager)}`;
      case 'finish': {
        const { code, targets } = this.goto(row, move.rule, move.length - 1);
        return (
          code +
          this.afterShift(
            move.step,
            targets.some((target) => moves[target]!.eager),
          )
        );
      }
      case 'reduce': {
        const { hook, noBreak } = grammar.rules[move.rule]!;
        return lines(
          hook !== undefined && this.moves.beforeHook,
          noBreak && this.moves.beforeNoBreak,
          move.length === 0 && this.moves.beforeEmpty(),
          this.goto(row, move.rule, move.length).code,
          move.step === 0
            ? 'continue moves;'
            : `step = ${move.step};\nbreak ${hook === undefined ? 'reduced' : 'hooked'};`,
        );
      }
    }
  }

  /** A state that needs no look-ahead goes on at once, so that results come as early as they can. */
  private afterShift(step: number, eager: boolean): string {
    if (step === 0) return eager ? `${this.moves.consume}continue moves;\n` : 'continue tokens;\n';
    return `step = ${step};\nbreak ${eager ? 'consumed' : 'shifted'};\n`;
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
    const description = `The state after ${display}, by the state that it began in`;
    const map = this.declarations.array(
      `after${pascalCase(display)}`,
      `gotosOf(machine.automata, ${rule})`,
      description,
    );
    return {
      code: `${pop}state = ${map}[${depth === 0 ? 'state' : 'stack[sp - 1]!'}]!;\n`,
      targets,
    };
  }
}

/** Code that makes one move. */
export function emitStates(plan: Plan, rows: readonly Row[], declarations: Declarations): string {
  return new ParserWriter(plan, declarations).states(rows);
}
