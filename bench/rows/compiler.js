// dilc's benchmark is a program of its own. What it prints is kept as it is.

import { inBench } from '../harness/files.js';
import { execute } from '../harness/processes.js';

function run({ node, quick }) {
  const { stdout } = execute([node, inBench('compiler/run.js'), ...(quick ? ['--quick'] : [])]);
  return { printed: stdout.trimEnd() };
}

export const COMPILER_ROWS = [{ name: 'dilc', title: 'dilc against gcc', run }];
