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

type Call = GenerateCall | ParseCall | TokensCall | ReportCall;

const require = createRequire(import.meta.url);

const MAX_HELP_WIDTH = 100;
const STANDARD_INPUT = 'With no FILE, or with -, it reads standard input.';

/** Answers `--help` and `--version` itself, and then ends the process. Throws `CommandError`. */
export function readArguments(words: readonly string[]): Call {
  // yargs could pick the command, but it then lays out the help on every call, which is slow.
  switch (words[0]) {
    case 'parse':
      return readParse(words.slice(1));
    case 'tokens':
      return readTokens(words.slice(1));
    case 'report':
      return readReport(words.slice(1));
    default:
      return readGenerate(words);
  }
}

function readGenerate(words: readonly string[]): GenerateCall {
  const {
    _,
    out,
    runtime,
    check = false,
    watch = false,
  } = syntax(words)
    .usage('Usage: $0 GRAMMAR... [options]')
    .usage('or:    $0 COMMAND GRAMMAR [FILE] [options]\n')
    .usage('Writes a TypeScript parser, DIR/NAME.ts, for each grammar NAME.pbnf.')
    .command('parse', 'Parse a file and print its tree')
    .command('tokens', "Print a file's tokens")
    .command('report', "Show a grammar's automata")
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
    .epilogue('Exit codes: 0 fine; 1 a fault in the grammar or input; 2 a wrong call or file.')
    .parseSync();
  if (!out && out !== undefined) throw wrongCall('--out needs a folder');
  if (runtime === '') throw wrongCall('--runtime needs a specifier');
  return { command: 'generate', grammars: operands(_, Infinity), out, runtime, check, watch };
}

function readParse(words: readonly string[]): ParseCall {
  // Loading yargs is a fifth of a small job, and with no option there is nothing for it to read.
  const hasOptions = words.some((word) => word.startsWith('-'));
  const { _, format, each } = hasOptions ? readParseOptions(words) : { _: words };
  const [grammar, file] = operands(_, 2);
  return {
    command: 'parse',
    grammar,
    file,
    format: format ?? (each === undefined ? 'tree' : 'json'),
    each,
  };
}

function readParseOptions(words: readonly string[]): {
  _: readonly (string | number)[];
  format?: ParseCall['format'] | undefined;
  each?: string | undefined;
} {
  return syntax(words)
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
    .example('$0 parse log.pbnf big.log --each entry', 'Print one JSON line an entry')
    .parseSync();
}

function readTokens(words: readonly string[]): TokensCall {
  const { _ } = syntax(words)
    .usage('Usage: $0 tokens GRAMMAR [FILE]\n')
    .usage(`Prints one token a line, as "line:column type (text)". ${STANDARD_INPUT}`)
    .parseSync();
  const [grammar, file] = operands(_, 2);
  return { command: 'tokens', grammar, file };
}

function readReport(words: readonly string[]): ReportCall {
  const { _, format, automaton } = syntax(words)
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
    .example('$0 report calc.pbnf --format html > calc.html', 'Make a page to browse')
    .parseSync();
  if (automaton && format !== 'dot') throw wrongCall('--automaton goes with --format dot');
  const [grammar] = operands(_, 1);
  return { command: 'report', grammar, format, automaton: automaton ?? 'parser' };
}

/** What all the commands have in common. */
function syntax(words: readonly string[]): Argv {
  const { version } = require('../../../package.json') as { version: string };
  // yargs's CommonJS bundle is one file, and loads in half the time that its ES modules take.
  const yargs = require('yargs/yargs') as (words: readonly string[]) => Argv;
  return yargs(words)
    .scriptName('dilgen')
    .locale('en')
    .parserConfiguration({ 'parse-positional-numbers': false, 'dot-notation': false })
    .strictOptions()
    .version(version)
    .alias({ help: 'h', version: 'v' })
    .wrap(Math.min(process.stdout.columns || MAX_HELP_WIDTH, MAX_HELP_WIDTH))
    .fail((message) => {
      throw wrongCall(message.replace(/\s*\n\s*/g, ' '));
    });
}

/** An option that takes a value. Given twice, the last counts, so a script's can be overridden. */
function valued<Value>(): {
  type: 'string';
  requiresArg: true;
  coerce(values: Value | Value[]): Value;
} {
  const coerce = (values: Value | Value[]): Value =>
    Array.isArray(values) ? values.at(-1)! : values;
  return { type: 'string', requiresArg: true, coerce };
}

/** The words that aren't options: a grammar first, and no more than `most` in all. */
function operands(words: readonly (string | number)[], most: number): [string, ...string[]] {
  const [grammar, ...rest] = words.map(String);
  if (grammar === undefined) throw wrongCall('name a grammar');
  if (rest.length >= most) throw wrongCall(`one file too many: ${rest[most - 1]}`);
  return [grammar, ...rest];
}

function wrongCall(message: string): CommandError {
  return new CommandError(message, 'see dilgen --help');
}
