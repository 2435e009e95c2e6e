import { NOWHERE, type RegisterSet } from '../registers/locations.js';

/** RAX and R11 are never allocated: they hold values and addresses within one IR instruction. */
export const RAX = 0;
const RCX = 1;
export const RDX = 2;
const RBX = 3;
const RBP = 5;
export const RSI = 6;
const RDI = 7;
export const R11 = 11;

const NUMBERED = [8, 9, 10, 11, 12, 13, 14, 15];
const NAMED = ['ax', 'cx', 'dx', 'bx', 'sp', 'bp', 'si', 'di'];

export const NAMES_64 = [...NAMED.map((name) => `%r${name}`), ...NUMBERED.map((n) => `%r${n}`)];
export const NAMES_32 = [...NAMED.map((name) => `%e${name}`), ...NUMBERED.map((n) => `%r${n}d`)];
export const NAMES_8 = [
  ...NAMED.map((name) => `%${name.replace('x', '')}l`),
  ...NUMBERED.map((n) => `%r${n}b`),
];

/** The System V calling convention. */
export const REGISTERS: RegisterSet = {
  callerSaved: [RCX, 8, 9, 10, RDX, RSI, RDI],
  calleeSaved: [RBX, RBP, 12, 13, 14, 15],
  arguments: [RDI, RSI, RDX, RCX, 8, 9],
  stacksVariadics: false,
  result: NOWHERE,
  preserveCost: 2,
  lengthInMemoryCost: 0.25,
  clobberedByDivision: RDX,
};
