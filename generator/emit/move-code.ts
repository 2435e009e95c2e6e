// The pieces that the parser's moves are made of, whether its states have code or a table.
//
// A move ends with `continue tokens` or `continue moves` if it has no step to record. Otherwise it
// ends with `break shifted` if the next token is needed, `break consumed` if the token was shifted
// and moves go on, or `break reduced` or `break hooked` after a reduction.

import { ENTRY_SIZE, NO_TOKEN, TAPE_SIZE } from '../../runtime/format.js';
import type { Plan } from '../plan/index.js';
import type { Declarations } from './declarations.js';
import { featuresOf } from './features.js';
import { block, jumpsTo, loop } from './text.js';

export const PUSH = 'stack[sp++] = state;\n';
/** Leaves the token to the runtime. */
export const STOP = 'break tokens;\n';

/** Twice the empty rules that one token may reduce here. */
const UNDO_SIZE = 64;

export class MoveWriter {
  /** The names of the token's span, as nodes see it. */
  readonly from: string;
  readonly to: string;
  readonly consume: string;
  /** For a token that can't be taken. */
  readonly refuse: string;
  readonly servesTokenize: boolean;
  readonly beforeHook = `// The hook may change what the token is.\nif (watching && token !== ${NO_TOKEN}) ${STOP}`;
  readonly beforeNoBreak: string;
  private readonly declarations: Declarations;

  constructor(plan: Plan, declarations: Declarations) {
    const { weightless, contextual, laysOut } = featuresOf(plan);
    [this.from, this.to] = weightless ? ['from', 'to'] : ['start', 'p'];
    this.consume = `token = ${NO_TOKEN};\nend = ${this.to};\n`;
    this.refuse = plan.grammar.insertion ? 'break refused;\n' : STOP;
    this.servesTokenize = !contextual && !laysOut;
    this.beforeNoBreak = `if (breaksBefore(parser, end, start)) ${this.refuse}`;
    this.declarations = declarations;
  }

  /** An empty rule takes a slot, which may be needed as it was if the token is not shifted. */
  beforeEmpty(): string {
    this.declarations.array(
      'undo',
      `new Int32Array(${UNDO_SIZE})`,
      'The slots that empty rules took, each with what it held',
    );
    return `if (sp + 1 >= depthLimit || kept === ${UNDO_SIZE}) ${STOP}undo[kept++] = sp;\nundo[kept++] = stack[sp]!;\n`;
  }

  /** Repeats a move until the token is shifted. */
  moveLoop(move: string): string {
    const record = (end: string, whenFull: string): string => `tape[t] = step;
      tape[t + 1] = sp - 1;
      tape[t + 2] = ${this.from};
      tape[t + 3] = ${end};
      if ((t += ${ENTRY_SIZE}) >= ${TAPE_SIZE}) ${whenFull}`;
    let code = move;
    if (jumpsTo('consumed', code)) code = block('consumed', code) + this.consume;
    const records = code !== move || jumpsTo('reduced', code);
    if (records) code = `${block('reduced', code)}if (!building) continue;\n`;
    if (records || jumpsTo('hooked', code)) code = block('hooked', code) + record('end', STOP);
    code = loop('moves', code);
    if (!jumpsTo('shifted', code)) return code;
    return `${block('shifted', code)}if (building) {\n${record(this.to, `{\n${this.consume}${STOP}}\n`)}}\n`;
  }
}
