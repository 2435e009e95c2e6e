// The command line's syntax and help.

import { createRequire } from 'node:module';
import type { Argv } from 'yargs';
import { CommandError } from './messages.js';

export interface GenerateCall {
  readonly command: 'generate';
  readonly grammars: readonly string[];
  readonly out: string | undefined;
  /** False for `--no-runtime`. */
  readonly runtime: string | false | undefined;
  readonly check: boolean;
  readonly watch: boolean;
}

export interface ParseCall {
  readonly command: 'parse';
  readonly grammar: string;
  readonly file: string | undefined;
  readonly format: 'tree' | 'json' | 'none';
  readonly each: string | undefined;
}

export interface TokensCall {
  readonly command: 'tokens';
  readonly grammar: string;
  readonly file: string | undefined;
}

export interface ReportCall {
  readonly command: 'report';
  readonly grammar: string;
  readonly format: 'text' | 'json' | 'dot' | 'html';
  readonly automaton: 'parser' | 'scanner';
}

export type Call = GenerateCall | ParseCall | TokensCall | ReportCall;

// yargs's CommonJS bundle is one file, and loads in half the time that its ES modules take.
const require = createRequire(import.meta.url);
const yargs = require('yargs/yargs') as (words: readonly string[]) => Argv;

const MAX_HELP_WIDTH = 100;
const STANDARD_INPUT = 'With no FILE, or with -, it reads standard input.';

/** Undefined once `--help` or `--version` has been answered. Throws `CommandError`. */
export function readArguments(words: readonly string[]): Call | undefined {
  const { version } = require('../../../package.json') as { version: string };
  let call: Call | undefined;
  yargs(words)
    .scriptName('dilgen')
    .locale('en')
    .usage('Usage: $0 GRAMMAR... [options]')
    .usage('or:    $0 COMMAND GRAMMAR [FILE] [options]\n')
    .usage('Writes a TypeScript parser, DIR/NAME.ts, for each grammar NAME.pbnf.')
    // File names are taken from `_`, as typed: yargs's own positionals lose `-` and `--`.
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .command('$0', false, describeGenerate, ({ _: files, out, runtime, check, watch }) => {
      if (files.length === 0) throw wrongCall('name a grammar');
      if (!out && out !== undefined) throw wrongCall('--out needs a folder');
      if (runtime === '') throw wrongCall('--runtime needs a specifier');
      const grammars = files.map(String);
      call = { command: 'generate', grammars, out, runtime, check: !!check, watch: !!watch };
    })
    .command('parse', 'Parse a file and print its tree', describeParse, ({ _, format, each }) => {
      const [grammar, file] = operands(_, 2);
      format ??= each === undefined ? 'tree' : 'json';
      call = { command: 'parse', grammar, file, format, each };
    })
    .command('tokens', "Print a file's tokens", describeTokens, ({ _ }) => {
      const [grammar, file] = operands(_, 2);
      call = { command: 'tokens', grammar, file };
    })
    .command('report', "Show a grammar's automata", describeReport, ({ _, format, automaton }) => {
      if (automaton && format !== 'dot') throw wrongCall('--automaton goes with --format dot');
      const [grammar] = operands(_, 1);
      call = { command: 'report', grammar, format, automaton: automaton ?? 'parser' };
    })
    .strictOptions()
    .version(version)
    .alias({ help: 'h', version: 'v' })
    .wrap(Math.min(process.stdout.columns || MAX_HELP_WIDTH, MAX_HELP_WIDTH))
    .exitProcess(false)
    .fail((message: string | null, error) => {
      throw message === null ? error : wrongCall(message.replace(/\s*\n\s*/g, ' '));
    })
    .parseSync();
  return call;
}

/* eslint-disable @typescript-eslint/explicit-function-return-type -- yargs infers the options. */

function describeGenerate(command: Argv) {
  return command
    .option('out', {
      ...valued<string>(),
      alias: 'o',
      describe: 'The folder DIR to write to',
      defaultDescription: 'generated',
    })
    .option('runtime', {
      ...valued<string | false>(),
      describe:
        'Import the runtime from this specifier, such as dilgen/runtime. ' +
        'By default, or with --no-runtime, the parser is self-contained',
    })
    .option('check', {
      type: 'boolean',
      describe: 'Write nothing; exit 1 if a parser is missing or stale',
    })
    .option('watch', {
      type: 'boolean',
      alias: 'w',
      describe: 'Generate again whenever a grammar changes',
      conflicts: 'check',
    })
    .example('$0 calc.pbnf -o src', 'Write src/calc.ts')
    .example('$0 parse calc.pbnf sums.txt', 'Try the grammar on a file')
    .example('$0 parse --help', "List a command's options")
    .epilogue('"out" and "runtime" may also stand under "dilgen" in package.json.')
    .epilogue('Exit codes: 0 fine; 1 a fault in the grammar or input; 2 a wrong call or file.');
}

function describeParse(command: Argv) {
  return command
    .usage('Usage: $0 parse GRAMMAR [FILE] [options]\n')
    .usage(`Parses FILE, reports every syntax error and prints the tree. ${STANDARD_INPUT}`)
    .option('format', {
      ...valued<ParseCall['format']>(),
      choices: ['tree', 'json', 'none'] as const,
      describe: 'How to print nodes',
      defaultDescription: 'tree; json with --each',
    })
    .option('each', {
      ...valued<string>(),
      describe: 'Print each node of this type as soon as it ends, and keep none',
    })
    .example("echo '1 + 2' | $0 parse calc.pbnf", 'Print a tree')
    .example('$0 parse log.pbnf big.log --each entry', 'Print one JSON line an entry');
}

function describeTokens(command: Argv) {
  return command
    .usage('Usage: $0 tokens GRAMMAR [FILE]\n')
    .usage(`Prints one token a line, as "line:column type (text)". ${STANDARD_INPUT}`);
}

function describeReport(command: Argv) {
  return command
    .usage('Usage: $0 report GRAMMAR [options]\n')
    .usage("Prints the scanner's and the parser's automata, with any conflicts.")
    .option('format', {
      ...valued<ReportCall['format']>(),
      choices: ['text', 'json', 'dot', 'html'] as const,
      default: 'text' as const,
      describe: 'dot is for Graphviz; html is one page with railroad diagrams',
    })
    .option('automaton', {
      ...valued<ReportCall['automaton']>(),
      choices: ['parser', 'scanner'] as const,
      describe: 'Which one --format dot draws',
      defaultDescription: 'parser',
    })
    .example('$0 report calc.pbnf --format html > calc.html', 'Make a page to browse');
}

/** An option that takes a value. Given twice, the last one counts, so a script's can be overridden. */
function valued<Value>() {
  const coerce = (value: Value | Value[]): Value => (Array.isArray(value) ? value.at(-1)! : value);
  return { type: 'string', requiresArg: true, coerce } as const;
}

/* eslint-enable @typescript-eslint/explicit-function-return-type */

/** The words after a command's name: a grammar, and no more than `most` in all. */
function operands(words: readonly (string | number)[], most: number): [string, ...string[]] {
  const [command, grammar, ...rest] = words.map(String);
  if (grammar === undefined) throw wrongCall(`${command} needs a grammar`);
  if (rest.length >= most) throw wrongCall(`too many files for ${command}: ${rest[most - 1]}`);
  return [grammar, ...rest];
}

function wrongCall(message: string): CommandError {
  return new CommandError(message, 'see dilgen --help');
}
