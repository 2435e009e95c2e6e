import { createRequire } from 'node:module';
import { parse } from 'node:path';
import type { Argv } from 'yargs';
import { sortWords } from '../../terminal/flags.js';
import { expandWildcards } from '../../terminal/wildcards.js';
import { PLATFORM_NAMES, type PlatformName } from '../platforms.js';
import { Trouble } from './trouble.js';

type Product = 'executable' | 'object' | 'assembly' | 'ir';

export interface Job {
  /** A path, or `-`. */
  readonly input: string;
  readonly product: Product;
  /** A path, `-`, or null to run the program. */
  readonly output: string | null;
  readonly optimizes: boolean;
  /** Undefined for the host's own. */
  readonly target: PlatformName | undefined;
}

// Through `require`, yargs is a single file and starts sooner.
const require = createRequire(import.meta.url);

const EXTENSIONS = { executable: '', object: '.o', assembly: '.s' };

const FLAGS = {
  o: {
    type: 'string',
    requiresArg: true,
    describe: "Where to write; by default FILE's name, in this folder",
  },
  S: { type: 'boolean', describe: 'Write assembly', conflicts: ['c', 'emit'] },
  c: { type: 'boolean', describe: 'Write an object, to link with C', conflicts: 'emit' },
  emit: { type: 'string', choices: ['ir'], requiresArg: true, describe: 'Print the optimised IR' },
  O: {
    type: 'string',
    requiresArg: true,
    choices: ['0', '1', '2', '3'],
    describe: '-O0 turns optimisation off; the other levels are all the default',
  },
  target: {
    type: 'string',
    requiresArg: true,
    choices: PLATFORM_NAMES,
    describe: 'What to compile for; by default this host',
  },
} as const;

/** Null if the call only asked for help or the version. */
export function readJob(words: readonly string[]): Job | null {
  const yargs = require('yargs/yargs') as (words: readonly string[]) => Argv;
  const { options: flags, operands } = sortWords(words, FLAGS, refuse);
  const options = yargs(flags)
    .scriptName('dilc')
    .locale('en')
    .usage('$0 FILE [-o OUT] [-S | -c | --emit ir] [-O0] [--target TARGET]')
    .usage('$0 run FILE [-O0]\n')
    .usage('Compiles a DIL program to native code. As FILE or OUT, - is standard input or output.')
    .options(FLAGS)
    .example('$0 primes.dil', 'Write the executable ./primes')
    .example('$0 run primes.dil', 'Compile and run, leaving no file')
    .example('$0 -c sort.dil && cc main.c sort.o', 'Call function f from C as dil_f')
    .epilogue("$CC assembles and links. It defaults to cc, or to the target's cross compiler.")
    .epilogue(
      "Exit codes: 0 fine; 1 a fault in the program; 2 a wrong call, file or tool. `run` gives the program's.",
    )
    .version((require('../../../package.json') as { version: string }).version)
    .alias({ h: 'help', v: 'version' })
    .exitProcess(false)
    .fail((message) => refuse(message.replace(/\s+/g, ' ')))
    .parseSync();
  if (options['help'] || options['version']) return null;

  const runs = operands[0] === 'run';
  const [input, surplus] = operands.slice(runs ? 1 : 0).flatMap(expandWildcards);
  if (!input) return refuse('name a DIL file, or - for standard input');
  if (surplus !== undefined) return refuse(`a module is one file, but ${surplus} follows ${input}`);

  const product = options.emit
    ? 'ir'
    : options.S
      ? 'assembly'
      : options.c
        ? 'object'
        : 'executable';
  const output = options.o;
  if (output === '') return refuse('-o needs a file name');
  if (runs && (output !== undefined || product !== 'executable')) {
    return refuse('run writes no file, so it takes none of -o, -S, -c and --emit');
  }
  const optimizes = options.O !== '0';
  return {
    input,
    product,
    output: runs ? null : (output ?? defaultOutput(input, product)),
    optimizes,
    target: options.target,
  };
}

function defaultOutput(input: string, product: Product): string {
  if (product === 'ir' || (input === '-' && product === 'assembly')) return '-';
  if (input === '-') return product === 'object' ? 'a.o' : 'a.out';
  return `./${parse(input).name}${EXTENSIONS[product]}`;
}

function refuse(message: string): never {
  throw new Trouble(message, 'see dilc --help');
}
