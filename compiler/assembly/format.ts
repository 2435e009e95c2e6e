import type { Linkage } from '../ir/ir.js';
import type { Writer } from './writer.js';

/** The directives and the names that differ between kinds of object file. */
export interface ObjectFormat {
  /** Spells a symbol, or a label that starts with `.L`. */
  symbol(name: string): string;
  /** Begins the module, ready for its procedures. */
  start(out: Writer, fileName: string): void;
  /** Has `write` add the run-time support's code, which belongs to no line of the source. */
  addSupport(out: Writer, write: () => void): void;
  finish(out: Writer, fileName: string): void;

  /** Goes before a procedure's label. Like those below, it takes the symbol as spelt. */
  openProcedure(out: Writer, symbol: string, linkage: Linkage): void;
  closeProcedure(out: Writer, symbol: string): void;
  variable(out: Writer, symbol: string, size: number): void;
  threadVariable(out: Writer, symbol: string, size: number): void;

  readonly constantsSection: string;
  /** Holds pointers to the routines that run when the module is loaded. */
  readonly initializersSection: string;
}

/** Text as a string in assembly. */
export function quoted(text: string): string {
  const characters = Array.from(Buffer.from(text), (byte) => {
    const character = String.fromCharCode(byte);
    return /[^ -~]|["\\]/.test(character) ? `\\${byte.toString(8).padStart(3, '0')}` : character;
  });
  return `"${characters.join('')}"`;
}
