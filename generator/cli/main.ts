#!/usr/bin/env node
// The `dilgen` command. Each subcommand is loaded only when called, so that small jobs start fast.

import { readArguments, type Call } from './arguments.js';
import { reportFailure } from './messages.js';
import { endWhenOutputFails } from './output.js';

async function run(call: Call): Promise<void> {
  switch (call.command) {
    case 'generate':
      return (await import('./commands/generate.js')).generate(call);
    case 'parse':
      return (await import('./commands/parse.js')).parse(call);
    case 'tokens':
      return (await import('./commands/tokens.js')).tokens(call);
    case 'report':
      return (await import('./commands/report.js')).report(call);
  }
}

endWhenOutputFails();
try {
  const call = readArguments(process.argv.slice(2));
  if (call) await run(call);
} catch (error) {
  reportFailure(error);
}
