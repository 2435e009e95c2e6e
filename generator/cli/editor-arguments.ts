// The syntax and help of the commands that start what editor/ holds.

import { readWords, refuse } from './syntax.js';

export interface LspCall {
  readonly command: 'lsp';
}

export interface PlaygroundCall {
  readonly command: 'playground';
  readonly grammar: string | undefined;
  readonly input: string | undefined;
  readonly out: string;
}

export function readPlayground(words: readonly string[]): PlaygroundCall {
  const { options, files } = readWords(words, {
    mostFiles: 2,
    flags: {
      out: {
        type: 'string',
        requiresArg: true,
        alias: 'o',
        describe: 'The page to write',
        defaultDescription: 'playground.html',
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 playground [GRAMMAR [FILE]] [-o PAGE.html]\n')
        .usage(
          'Writes one offline page on which to edit a grammar and try it. FILE is its first input.',
        )
        .example('$0 playground calc.pbnf sums.txt -o calc.html', 'Make a page to open or to host'),
  });
  const { out = 'playground.html' } = options;
  if (out === '') refuse('--out needs a file');
  return { command: 'playground', grammar: files[0], input: files[1], out };
}

export function readLsp(words: readonly string[]): LspCall {
  readWords(words, {
    mostFiles: 0,
    flags: {
      stdio: { type: 'boolean', describe: 'Speak on standard input and output, as is the default' },
      // The server's library reads this one from the command line itself.
      clientProcessId: {
        type: 'string',
        requiresArg: true,
        describe: 'End when this process does',
      },
    },
    help: (yargs) =>
      yargs
        .usage('Usage: $0 lsp [--stdio]\n')
        .usage('Runs the language server for PBNF. An editor starts this command.'),
  });
  return { command: 'lsp' };
}
