// The x86-64 Linux target: position-independent GNU assembly, in AT&T syntax.

import type { Target } from '../target.js';
import { emitProcedure } from './procedure.js';
import { moduleEnd, moduleStart } from './runtime.js';
import { Writer } from './writer.js';

export function createX86Target(fileName: string): Target {
  const out = new Writer();
  out.text(moduleStart(fileName));
  return {
    add: (procedure) => emitProcedure(out, procedure),
    finish: (summary) => out.text(moduleEnd(fileName, summary)),
    take: () => out.take(),
  };
}
