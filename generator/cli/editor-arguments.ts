// The syntax and help of the commands that start what editor/ holds.

import { readWords } from './syntax.js';

export interface LspCall {
  readonly command: 'lsp';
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
