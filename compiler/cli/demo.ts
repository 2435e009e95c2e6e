// What `npm start` shows: the generated parser at work on any host, then native code where it can run.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ParseError, childrenOf, parse, type Node } from '../../generated/dil.js';
import { EXIT_TROUBLE } from './trouble.js';

const PROGRAM = 'func twice(n : int) : int { return 2 * n; }';

const pathTo = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

function showTree(node: Node, indent: string): void {
  console.log(`${indent}${node.type}${'text' in node ? ` ${node.text}` : ''}`);
  for (const child of childrenOf(node)) showTree(child, `${indent}  `);
}

function showError(source: string): void {
  try {
    parse(source);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    console.log(`  ${error.message}`);
  }
}

function runSudoku(): number {
  const solver = pathTo('../../../compiler/examples/sudoku.dil');
  const { status, stderr } = spawnSync(process.execPath, [pathTo('main.js'), 'run', solver], {
    input: readFileSync(solver.replace(/dil$/, 'txt')),
    stdio: ['pipe', 'inherit', 'pipe'],
    encoding: 'utf8',
  });
  if (status === EXIT_TROUBLE) {
    const [reason] = stderr.replace(/^.*?error: /, '').split('\n');
    console.log(`This step is left out here: ${reason}.`);
    return 0;
  }
  process.stderr.write(stderr);
  return status ?? 1;
}

console.log(`\nThe parser made from grammars/dil.pbnf reads: ${PROGRAM}`);
showTree(parse(PROGRAM), '  ');
console.log('\nWithout the semicolon, it says:');
showError(PROGRAM.replace(';', ''));
console.log('\ndilc uses that parser to compile a sudoku solver to native code, and runs it:');
process.exitCode = runSudoku();
