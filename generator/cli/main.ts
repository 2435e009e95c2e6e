#!/usr/bin/env node
// The `dilgen` command. Each subcommand is loaded only when called, so that small jobs start fast.
// For the same reason the installed command is a bundle of these modules, in dist/bin/. Its files
// lie as deep as this file does, so paths from `import.meta.url` to the package's root still hold.

import { readArguments } from './arguments.js';
import { reportFailure } from './messages.js';
import { endWhenOutputFails } from './output.js';

async function run(words: readonly string[]): Promise<void> {
  const call = readArguments(words);
  switch (call.command) {
    case 'generate':
      return (await import('./commands/generate.js')).generate(call);
    case 'parse':
      if (call.trace) return (await import('./commands/trace.js')).trace(call);
      return (await import('./commands/parse.js')).parse(call);
    case 'tokens':
      if (call.hooks !== undefined) return (await import('./commands/trace.js')).trace(call);
      return (await import('./commands/tokens.js')).tokens(call);
    case 'find':
      return (await import('./commands/find.js')).find(call);
    case 'test':
      return (await import('./commands/test.js')).test(call);
    case 'import':
      return (await import('./commands/import.js')).importFiles(call);
    case 'report':
      return (await import('./commands/report.js')).report(call);
    case 'playground':
      return (await import('./commands/playground.js')).playground(call);
    case 'lsp':
      return (await import('./editor-files.js')).startServer();
  }
}

endWhenOutputFails();
run(process.argv.slice(2)).catch(reportFailure);
