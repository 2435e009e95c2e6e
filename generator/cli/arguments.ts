// The command line's syntax and help.

import { statSync } from 'node:fs';
import { TARGET_NAMES, type Target } from '../targets.js';
import { readLsp, readPlayground, type LspCall, type PlaygroundCall } from './editor-arguments.js';
import { readFind, type FindCall } from './search/arguments.js';
import { readCommandLine, refuse } from './syntax.js';

export interface GenerateCall {
  readonly command: 'generate';
  readonly grammars: readonly string[];
  readonly out: string | undefined;
  /** False for `--no-runtime`. */
  readonly runtime: string | false | undefined;
  readonly target: Target | undefined;
  readonly lean: boolean | undefined;
  readonly check: boolean;
  readonly watch: boolean;
}

export interface ParseCall {
  readonly command: 'parse';
  readonly grammar: string;
  readonly file: string | undefined;
  readonly format: 'tree' | 'json' | 'dot' | 'none';
  readonly each: string | undefined;
  readonly start: string | undefined;
  readonly hooks: string | undefined;
  readonly trace: boolean;
}

export interface TokensCall {
  readonly command: 'tokens';
  readonly grammar: string;
  readonly file: string | undefined;
  readonly start: string | undefined;
  readonly hooks: string | undefined;
}

export interface TestCall {
  readonly command: 'test';
  readonly grammar: string;
  readonly cases: readonly string[];
  readonly start: string | undefined;
  readonly hooks: string | undefined;
  readonly update: boolean;
  readonly coverage: boolean;
}

export interface ReportCall {
  readonly command: 'report';
  readonly grammar: string;
  readonly format: 'text' | 'json' | 'dot' | 'html';
  readonly automaton: 'parser' | 'scanner';
}

export interface ImportCall {
  readonly command: 'import';
  readonly files: readonly string[];
  readonly out: string | undefined;
  readonly from: 'jison' | 'bison' | undefined;
  readonly force: boolean;
}

type Call =
  | GenerateCall
  | ParseCall
  | TokensCall
  | FindCall
  | TestCall
  | ReportCall
  | ImportCall
  | PlaygroundCall
  | LspCall;

/** An option that takes a value. */
const VALUED = { type: 'string', requiresArg: true } as const;
const START = { ...VALUED, describe: 'The goal: a rule that %start names' } as const;
const HOOKS = { ...VALUED, describe: 'A module that gives `hooks` and `reclassify`' } as const;
const STANDARD_INPUT = 'With no FILE, or with -, it reads standard input.';
/** Commands whose names a grammar's file may have too. */
const FREE_NAMES = ['find', 'test', 'import', 'playground', 'lsp'];

/** Answers `--help` and `--version` itself, and then ends the process. Throws `CommandError`. */
export function readArguments(words: readonly string[]): Call {
  try {
    return readCall(words);
  } catch (error) {
    const [first = ''] = words;
    const isGrammar =
      FREE_NAMES.includes(first) && statSync(first, { throwIfNoEntry: false })?.isFile();
    if (!isGrammar) throw error;
    return readGenerate(words);
  }
}

function readCall(words: readonly string[]): Call {
  // yargs could pick the command, but it then lays out the help on every call, which is slow.
  switch (words[0]) {
    case 'parse':
      return readParse(words.slice(1));
    case 'tokens':
      return readTokens(words.slice(1));
    case 'find':
      return readFind(words.slice(1));
    case 'test':
      return readTest(words.slice(1));
    case 'report':
      return readReport(words.slice(1));
    case 'playground':
      return readPlayground(words.slice(1));
    case 'lsp':
      return readLsp(words.slice(1));
    case 'import':
      return readImport(words.slice(1));
    default:
      return readGenerate(words);
  }
}

function readGenerate(words: readonly string[]): GenerateCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: Infinity,
    flags: {
      out: {
        ...VALUED,
        alias: 'o',
        describe: 'The folder DIR to write to',
        defaultDescription: 'generated',
      },
      runtime: {
        ...VALUED,
        negatable: true,
        describe:
          'Import the runtime from this specifier, such as dilgen/runtime. ' +
          'By default, or with --no-runtime, the parser is self-contained',
      },
      target: {
        ...VALUED,
        choices: TARGET_NAMES,
        describe: 'js is an ES module and cjs is CommonJS, each with its declarations',
        defaultDescription: 'ts',
      },
      lean: { type: 'boolean', describe: 'Leave out streams and recovery, for a smaller parser' },
      check: { type: 'boolean', describe: 'Write nothing; exit 1 if a parser is missing or stale' },
      watch: {
        type: 'boolean',
        alias: 'w',
        describe: 'Generate again whenever a grammar changes',
        conflicts: 'check',
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 GRAMMAR... [options]')
        .usage('or:    $0 COMMAND GRAMMAR [FILE] [options]\n')
        .usage('Writes a parser, DIR/NAME.ts, for each grammar NAME.pbnf.')
        .command('parse', 'Parse a file and print its tree')
        .command('tokens', "Print a file's tokens")
        .command('find', 'Find, replace or split at the matches in any text')
        .command('test', 'Run files of inputs with their trees or errors')
        .command('report', "Show a grammar's automata")
        .command('playground', 'Write a page on which to try a grammar')
        .command('lsp', "Run PBNF's language server, for an editor")
        .command('import', 'Bring a Jison or Bison grammar across')
        .example('$0 calc.pbnf -o src', 'Write src/calc.ts')
        .example('$0 parse calc.pbnf sums.txt', 'Try the grammar on a file')
        .example('$0 parse --help', "List a command's options")
        .epilogue('"out", "runtime", "target" and "lean" may stand under "dilgen" in package.json.')
        .epilogue('Exit codes: 0 fine; 1 a fault in the grammar or input; 2 a wrong call or file.'),
  });
  const { out, runtime, target, lean, check = false, watch = false } = options;
  if (out === '') refuse('--out needs a folder');
  if (runtime === '') refuse('--runtime needs a specifier');
  return { command: 'generate', grammars: files, out, runtime, target, lean, check, watch };
}

function readParse(words: readonly string[]): ParseCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: 2,
    flags: {
      format: {
        ...VALUED,
        choices: ['tree', 'json', 'dot', 'none'],
        describe: 'How to print nodes; dot is for Graphviz',
        defaultDescription: 'tree; json with --each',
      },
      each: {
        ...VALUED,
        describe: 'Print each node of this type as soon as it ends, and keep none',
      },
      start: START,
      hooks: HOOKS,
      trace: {
        type: 'boolean',
        describe: 'Print each token, shift and reduction up to the first error, and no tree',
        conflicts: ['format', 'each'],
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 parse GRAMMAR [FILE] [options]\n')
        .usage(`Parses FILE, reports every syntax error and prints the tree. ${STANDARD_INPUT}`)
        .example("echo '1 + 2' | $0 parse calc.pbnf", 'Print a tree')
        .example('$0 parse log.pbnf big.log --each entry', 'Print one JSON line an entry'),
  });
  const { start, hooks, trace = false, each } = options;
  const { format = each === undefined ? 'tree' : 'json' } = options;
  return { command: 'parse', grammar: files[0], file: files[1], format, each, start, hooks, trace };
}

function readTokens(words: readonly string[]): TokensCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: 2,
    flags: { start: START, hooks: HOOKS },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 tokens GRAMMAR [FILE] [options]\n')
        .usage(`Prints one token a line, as "line:column type (text)". ${STANDARD_INPUT}`),
  });
  const { start, hooks } = options;
  return { command: 'tokens', grammar: files[0], file: files[1], start, hooks };
}

function readTest(words: readonly string[]): TestCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: Infinity,
    flags: {
      update: { type: 'boolean', alias: 'u', describe: 'Make each case expect what it now gives' },
      coverage: { type: 'boolean', describe: 'List the alternatives that no case reaches' },
      start: { ...START, describe: 'The goal of each case whose heading names none' },
      hooks: HOOKS,
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 test GRAMMAR CASES... [options]\n')
        .usage(
          'Runs files of cases, or folders of them. A case is a line "=== name", an input, ' +
            'a line "---", and the tree or the error.',
        )
        .example('$0 test calc.pbnf cases.txt --update', 'Write down the trees, to review them'),
  });
  const [grammar, ...cases] = files;
  if (cases.length === 0) refuse('name a file of cases after the grammar');
  const { start, hooks, update = false, coverage = false } = options;
  return { command: 'test', grammar, cases, start, hooks, update, coverage };
}

function readReport(words: readonly string[]): ReportCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: 1,
    flags: {
      format: {
        ...VALUED,
        choices: ['text', 'json', 'dot', 'html'],
        describe: 'dot is for Graphviz; html is one page with railroad diagrams',
        defaultDescription: 'text',
      },
      automaton: {
        ...VALUED,
        choices: ['parser', 'scanner'],
        describe: 'Which one --format dot draws',
        defaultDescription: 'parser',
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 report GRAMMAR [options]\n')
        .usage("Prints the scanner's and the parser's automata, with any conflicts.")
        .example('$0 report calc.pbnf --format html > calc.html', 'Make a page to browse'),
  });
  const { format = 'text', automaton } = options;
  if (automaton && format !== 'dot') refuse('--automaton goes with --format dot');
  return { command: 'report', grammar: files[0], format, automaton: automaton ?? 'parser' };
}

function readImport(words: readonly string[]): ImportCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: 2,
    flags: {
      out: {
        ...VALUED,
        alias: 'o',
        describe: 'The grammar to write. With -, it is printed and nothing is written',
        defaultDescription: 'NAME.pbnf',
      },
      from: {
        ...VALUED,
        choices: ['jison', 'bison'],
        describe: 'The tool that the files are for',
        defaultDescription: 'told from the files',
      },
      force: { type: 'boolean', alias: 'f', describe: 'Replace outputs that exist' },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 import GRAMMAR [SCANNER] [options]\n')
        .usage('Writes NAME.pbnf, and beside it NAME.actions.ts with the old actions as comments.')
        .example('$0 import calc.jison', 'From Jison')
        .example('$0 import parse.y scan.l -o calc.pbnf', 'From Bison and flex'),
  });
  const { out, from, force = false } = options;
  if (out === '') refuse('--out needs a file');
  return { command: 'import', files, out, from, force };
}
