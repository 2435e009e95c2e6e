// What the command lines of all the subcommands have in common.

import { createRequire } from 'node:module';
import type { Argv, InferredOptionTypes, Options } from 'yargs';
import { sortWords, type Flag } from '../../terminal/flags.js';
import { expandWildcards } from '../../terminal/wildcards.js';
import { CommandError } from './messages.js';

type Flags = Record<string, Options & Flag>;

interface Syntax<Own extends Flags> {
  readonly flags: Own;
  /** How many files may be named, the grammar included. */
  readonly mostFiles: number;
  /** Adds the usage and the examples. */
  readonly help: (yargs: Argv) => Argv;
}

interface CommandLine<Own extends Flags> {
  readonly options: Partial<InferredOptionTypes<Own>>;
  /** A grammar comes first. */
  readonly files: [string, ...string[]];
}

const require = createRequire(import.meta.url);

const MAX_HELP_WIDTH = 100;

/** Answers `--help` and `--version` itself, and then ends the process. Throws `CommandError`. */
export function readCommandLine<const Own extends Flags>(
  words: readonly string[],
  syntax: Syntax<Own>,
): CommandLine<Own> {
  const { options, files } = readWords(words, syntax);
  const [grammar, ...rest] = files;
  if (grammar === undefined) refuse('name a grammar');
  return { options, files: [grammar, ...rest] };
}

/** The same, for a command that needs no grammar. */
export function readWords<const Own extends Flags>(
  words: readonly string[],
  { flags, mostFiles, help }: Syntax<Own>,
): Pick<CommandLine<Own>, 'options'> & { readonly files: string[] } {
  const sorted = sortWords(words, flags, refuse);
  // Loading yargs is a fifth of a small job, and with no option there is nothing for it to read.
  const options =
    sorted.options.length === 0 ? {} : help(loadYargs(sorted.options)).options(flags).parseSync();
  const files = sorted.operands.flatMap(expandWildcards);
  if (files.length > mostFiles) refuse(`one file too many: ${files[mostFiles]}`);
  return { options, files };
}

function loadYargs(words: readonly string[]): Argv {
  const { version } = require('../../../package.json') as { version: string };
  // yargs's CommonJS bundle is one file, and loads in half the time that its ES modules take.
  const yargs = require('yargs/yargs') as (words: readonly string[]) => Argv;
  return yargs(words)
    .scriptName('dilgen')
    .locale('en')
    .version(version)
    .alias({ help: 'h', version: 'v' })
    .wrap(Math.min(process.stdout.columns || MAX_HELP_WIDTH, MAX_HELP_WIDTH))
    .fail((message) => refuse(message.replace(/\s*\n\s*/g, ' ')));
}

export function refuse(message: string): never {
  throw new CommandError(message, 'see dilgen --help');
}
