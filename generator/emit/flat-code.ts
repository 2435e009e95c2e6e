// Writes the parser as a loop over a flat table, where it has too many states to have code for each.

import { NEEDS_TOKEN, NO_TOKEN, OPEN_CHOICE, SCANNING_ONLY } from '../../runtime/format.js';
import type { Plan } from '../plan/index.js';
import type { Declarations } from './declarations.js';
import { featuresOf } from './features.js';
import { MoveWriter, PUSH, STOP } from './move-code.js';
import { reduceAction } from './pack.js';
import { runtimeTokens } from './tables-code.js';
import { lines } from './text.js';

const MAX_CELLS = 2 ** 28;

export function fitsFlatTable({ grammar, moves }: Plan): boolean {
  return moves.length * Math.max(grammar.tokens.length + 1, grammar.rules.length) <= MAX_CELLS;
}

/** Code that makes one move, and the statement that takes the table's arrays into locals. */
export function emitFlatMove(
  plan: Plan,
  declarations: Declarations,
): { move: string; locals: string } {
  const { grammar, steps } = plan;
  const { noBreak, forks } = featuresOf(plan);
  const moves = new MoveWriter(plan, declarations);
  const hooks = [...steps.ofHook].map(([production, step]) => `${production}: ${step}`);
  const table = `flatTable(machine, ${grammar.rules.length}${hooks.length > 0 ? `, { ${hooks.join(', ')} }` : ''})`;
  declarations.array('table', table, "The parser's actions, with a row for each state");
  const row = `state * ${runtimeTokens(grammar).length + 1}`;
  const emptyRule = lines(
    hooks.length > 0 && `if (reductions[n + 3] !== 0) {\n${moves.beforeHook}}`,
    noBreak !== undefined && `if (action === ${reduceAction(noBreak)}) {\n${moves.beforeNoBreak}}`,
    moves.beforeEmpty(),
  );
  const move = `${lines(moves.servesTokenize && `if (state === ${SCANNING_ONLY}) {\nstep = token;\nbreak shifted;\n}`)}action = actionTable[${row} + token + ${-NO_TOKEN}]!;
    if ((action & 1) === 1) {
      ${PUSH}state = action >> 1;
      if ((step = shiftSteps[state]!) !== 0) break consumed;
      ${moves.consume}continue;
    }
    if (action > 0) {
      n = 2 * action - 4;
      if ((x = reductions[n]!) > 0) {
        sp -= x - 1;
      } else {
        ${emptyRule}${PUSH}}
      state = gotoTable[reductions[n + 1]! + stack[sp - 1]!]!;
      ${lines(hooks.length > 0 && 'if ((step = reductions[n + 3]!) !== 0) break hooked;')}if ((step = reductions[n + 2]!) !== 0) break reduced;
      continue;
    }
    if (action === ${NEEDS_TOKEN}) continue tokens;
    ${lines(forks && `if (action === ${OPEN_CHOICE}) ${STOP}`)}if (actionTable[${row}] !== 0) ${moves.refuse}fillRow(machine, table, state${forks ? ', forks' : ''});
    continue;\n`;
  return { move, locals: 'const { actionTable, gotoTable, reductions, shiftSteps } = table;\n' };
}
