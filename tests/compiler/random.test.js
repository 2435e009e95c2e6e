// For a longer run, set DIL_RANDOM_PROGRAMS.

import { join } from 'node:path';
import { seeded } from '../random.js';
import { generateProgram } from './random/generate.js';
import { interpret } from './random/interpret.js';
import { printProgram } from './random/print.js';
import { scratchFolder } from './support.js';
import { describeTargets } from './targets.js';

const COUNT = Number(process.env.DIL_RANDOM_PROGRAMS ?? 30);
const executable = join(scratchFolder(), 'random');

function* cases() {
  for (let seed = 0, found = 0; found < COUNT; seed++) {
    const program = generateProgram(seeded(seed));
    const { source, lineOf } = printProgram(program);
    const expected = interpret(program, lineOf);
    if (expected === null) continue;
    found++;
    yield { seed, source, expected };
  }
}

const CASES = [...cases()];

describeTargets(
  'random programs agree with the interpreter, optimised or not',
  ({ build, run }) => {
    test.each(CASES)('seed $seed', async ({ source, expected }) => {
      for (const optimizes of [false, true]) {
        expect(run(await build(source, executable, optimizes))).toEqual(expected);
      }
    });
  },
);
