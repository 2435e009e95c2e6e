import { Procedure, type Instruction, type Linkage } from '../ir/ir.js';
import { removeDeadCode } from '../optimize/remove-dead-code.js';
import { Routine } from './routine.js';

const NO_LINE = 0;

/** Gathers the routines and the data of one module's run-time support. */
export class Library {
  readonly procedures: Procedure[] = [];
  /** Each constant string's text and label. */
  readonly strings = new Map<string, string>();
  /** Each variable's symbol and size. It starts as zero. */
  readonly variables = new Map<string, number>();

  define(symbol: string, write: (routine: Routine) => unknown, linkage: Linkage = 'local'): void {
    const procedure = new Procedure(symbol, NO_LINE, linkage);
    const routine = new Routine(procedure);
    write(routine);
    routine.return();
    removeDeadCode(procedure);
    this.procedures.push(procedure);
  }

  string(routine: Routine, text: string): Instruction {
    if (!this.strings.has(text)) this.strings.set(text, `.Lstring${this.strings.size}`);
    return routine.addressOf(this.strings.get(text)!);
  }
}
