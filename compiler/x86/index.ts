// x86-64 under the System V calling convention, in AT&T syntax.

import type { Machine } from '../assembly/module.js';
import { emitRefillKeeping } from './memory.js';
import { emitProcedure } from './procedure.js';

export const X86: Machine = { emitProcedure, emitRefillKeeping, jump: 'jmp', versionsLoops: false };
