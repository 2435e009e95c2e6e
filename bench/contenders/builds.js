// Turns the contenders' grammars into their precompiled forms, in bench/dist/.

import { serialize } from 'node:v8';
import { DILGEN, inBench, inBuilt, inRoot, readText, writeBuilt } from '../harness/files.js';
import { execute } from '../harness/processes.js';
import { denseTables } from './interpreter.js';

const source = (name) => inBench(`contenders/${name}`);

export async function buildPeggy() {
  const { default: peggy } = await import('peggy');
  const options = { output: 'source', format: 'es' };
  writeBuilt('json-peggy.js', peggy.generate(readText(source('json/json.peggy')), options));
}

export async function buildJison() {
  const { default: jison } = await import('jison');
  const generator = new jison.Generator(readText(source('json/json.jison')));
  const code = generator.generate({ moduleType: 'js', moduleName: 'parser' });
  // Jison's code labels a function, which a module's strict mode forbids. Nothing uses the label.
  writeBuilt('json-jison.js', `${code.replace('_token_stack:', '')}\nexport { parser };\n`);
}

export async function buildLezer() {
  const { buildParserFile } = await import('@lezer/generator');
  writeBuilt('json-lezer.js', buildParserFile(readText(source('json/json.grammar'))).parser);
}

export async function buildTables() {
  const { analyse } = await import('../../dist/generator/analyse.js');
  const { analysis } = analyse(readText(inRoot('grammars/dil.pbnf')));
  writeBuilt('dil-tables.bin', serialize(denseTables(analysis)));
}

export function buildFlex(program, flags) {
  execute(['bison', '-d', '-o', 'dil.tab.c', source('dil/dil.y')]);
  execute(['flex', ...flags, '-o', `${program}.c`, source('dil/dil.l')]);
  execute(['gcc', '-O2', '-o', program, `${program}.c`, 'dil.tab.c', source('dil/main.c')]);
}

/** Strips the types from a module that dilgen wrote. */
export async function compileBuilt(from, to) {
  const { default: ts } = await import('typescript');
  const compilerOptions = { target: 'es2022', module: 'es2022' };
  writeBuilt(to, ts.transpileModule(readText(inBuilt(from)), { compilerOptions }).outputText);
}

/** The self-contained module that a user gets, as bench/dist/GRAMMAR.js. */
export function buildModule(grammar) {
  const flags = ['--no-runtime', '--target', 'js', '-o', '.'];
  execute([process.execPath, DILGEN, inRoot(`grammars/${grammar}.pbnf`), ...flags]);
}
