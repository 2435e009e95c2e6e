// The syntax and help of `dilgen find`.

import { readCommandLine, refuse } from '../syntax.js';

export interface FindCall {
  readonly command: 'find';
  readonly grammar: string;
  readonly file: string | undefined;
  readonly start: string | undefined;
  readonly replace: string | undefined;
  readonly split: boolean;
  readonly format: 'text' | 'json';
  readonly maxLength: number | undefined;
}

const VALUED = { type: 'string', requiresArg: true } as const;

export function readFind(words: readonly string[]): FindCall {
  const { options, files } = readCommandLine(words, {
    mostFiles: 2,
    flags: {
      start: { ...VALUED, describe: 'Any rule or token to find', defaultDescription: 'the goal' },
      replace: {
        ...VALUED,
        describe: 'Copy the text, with this for each match: $& is the match, and $name a field',
        conflicts: ['split', 'format'],
      },
      split: { type: 'boolean', describe: 'Print the pieces between the matches' },
      format: {
        ...VALUED,
        choices: ['text', 'json'],
        describe: 'json prints one object a line, with offsets and the tree',
        defaultDescription: 'text',
      },
      'max-length': {
        ...VALUED,
        describe: 'The most bytes to read from one start',
        defaultDescription: '16777216',
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 find GRAMMAR [FILE] [options]\n')
        .usage(
          'Prints the leftmost, longest matches in any text. ' +
            'With no FILE, or with -, it reads standard input.',
        )
        .example('$0 find json.pbnf app.log --start object', 'Print the JSON objects in a log')
        .example("$0 find json.pbnf --start member --replace '$key=$value'", 'Rewrite members')
        .epilogue('Exit codes: 0 a match; 1 none; 2 any fault.'),
  });
  const { start, replace, split = false, format = 'text', 'max-length': limit } = options;
  if (limit !== undefined && !/^[1-9]\d*$/.test(limit)) {
    refuse(`--max-length needs a number of bytes, but was given '${limit}'`);
  }
  const [grammar, file] = files;
  const maxLength = limit === undefined ? undefined : Number(limit);
  return { command: 'find', grammar, file, start, replace, split, format, maxLength };
}
