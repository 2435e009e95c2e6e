// Writes a module as position-independent assembly: its procedures, the run-time support, the data.

import type { Linkage, Procedure } from '../ir/ir.js';
import { buildSupport } from '../support/index.js';
import type { Library } from '../support/library.js';
import { HANDLER, ON_LOAD } from '../support/overflow.js';
import { HEAP, HEAP_SIZE, REFILL_KEEPING } from '../support/symbols.js';
import type { System } from '../support/system.js';
import type { ModuleSummary, Target } from '../target.js';
import { quoted, type ObjectFormat } from './format.js';
import { Writer } from './writer.js';

/** A processor with a calling convention. It writes what stands between a label and its end. */
export interface Machine {
  emitProcedure(out: Writer, procedure: Procedure): void;
  emitRefillKeeping(out: Writer): void;
  /** The instruction that goes to a label. */
  readonly jump: string;
  readonly versionsLoops: Target['versionsLoops'];
}

export interface Platform {
  readonly machine: Machine;
  readonly format: ObjectFormat;
  readonly system: System;
}

export class AssemblyTarget implements Target {
  readonly versionsLoops: boolean;
  private readonly platform: Platform;
  private readonly fileName: string;
  private readonly out: Writer;

  constructor(platform: Platform, fileName: string) {
    this.versionsLoops = platform.machine.versionsLoops;
    this.platform = platform;
    this.fileName = fileName;
    this.out = new Writer(platform.format.symbol);
    platform.format.start(this.out, fileName);
  }

  add(procedure: Procedure): void {
    const { out, platform } = this;
    this.define(procedure.symbol, procedure.linkage, () =>
      platform.machine.emitProcedure(out, procedure),
    );
  }

  finish(summary: ModuleSummary): void {
    const { out, fileName } = this;
    const { machine, format, system } = this.platform;
    const library = buildSupport(system, fileName, summary);
    out.text('\n/* Run-time support */\n');
    format.addSupport(out, () => {
      for (const procedure of library.procedures) this.add(procedure);
      this.define(REFILL_KEEPING, 'local', () => machine.emitRefillKeeping(out));
      this.define(HANDLER.symbol, 'local', () => {
        out.op(machine.jump, out.symbol(HANDLER.body));
        out.op('.balign', String(HANDLER.markOffset));
        out.op('.long', HANDLER.mark.join(', '));
      });
    });
    out.text('\n');
    for (const [builtin, own] of summary.replacements) {
      out.op('.set', out.symbol(builtin), out.symbol(own));
    }
    this.addData(library);
    format.finish(out, fileName);
  }

  take(): Uint8Array {
    return this.out.take();
  }

  private define(name: string, linkage: Linkage, writeCode: () => void): void {
    const { out } = this;
    const { format } = this.platform;
    const symbol = out.symbol(name);
    out.text('\n');
    out.op('.p2align', '4');
    format.openProcedure(out, symbol, linkage);
    out.label(symbol);
    out.op('.cfi_startproc');
    writeCode();
    out.op('.cfi_endproc');
    format.closeProcedure(out, symbol);
  }

  private addData({ strings, variables }: Library): void {
    const { out } = this;
    const { format } = this.platform;
    out.op('.section', format.constantsSection);
    for (const [text, label] of strings) {
      out.label(out.symbol(label));
      out.op('.asciz', quoted(text));
    }
    for (const [name, size] of variables) format.variable(out, out.symbol(name), size);
    format.threadVariable(out, out.symbol(HEAP), HEAP_SIZE);
    out.op('.section', format.initializersSection);
    out.op('.p2align', '3');
    out.op('.quad', out.symbol(ON_LOAD));
  }
}
