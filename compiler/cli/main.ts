#!/usr/bin/env node

import { createReadStream } from 'node:fs';
import { renderMessage, styleFor } from '../../terminal/index.js';
import type { Message, Subject } from '../../terminal/index.js';
import { AssemblyTarget } from '../assembly/module.js';
import { compile } from '../compile.js';
import { createIrTarget } from '../ir/print.js';
import { PLATFORMS, type PlatformName } from '../platforms.js';
import { readJob, type Job } from './arguments.js';
import { choosePlatform } from './host.js';
import {
  isPlainFile,
  refuseToOverwriteSource,
  writeOutput,
  writeStandardOutput,
} from './output.js';
import { assemble, run } from './toolchain.js';
import { EXIT_TROUBLE, Trouble, attempt } from './trouble.js';

const EXIT_FAULT = 1;

async function perform(job: Job): Promise<number> {
  const { input, output, product } = job;
  const isBinary = product === 'executable' || product === 'object';
  const purpose = output === null ? 'run' : isBinary ? 'binary' : 'text';
  const platform = choosePlatform(job.target, purpose);
  if (output !== null) refuseToOverwriteSource(input, output);
  if (isBinary && output === '-' && process.stdout.isTTY) {
    throw new Trouble('refusing to write a binary file to a terminal', '-S writes assembly');
  }

  // From a pipe, text goes out as it is made. Otherwise none goes out unless all is well.
  if (output === '-' && !isBinary && !isPlainFile(input)) {
    const write = (bytes: Uint8Array): Promise<void> =>
      deliver('-', () => writeStandardOutput(bytes));
    return (await translate(job, platform, write)) ? 0 : EXIT_FAULT;
  }
  const pieces: Uint8Array[] = [];
  if (!(await translate(job, platform, (bytes) => void pieces.push(bytes)))) return EXIT_FAULT;
  const text = Buffer.concat(pieces);
  if (output === null) return run(text, platform);
  const bytes = isBinary ? await assemble(text, platform, product === 'executable') : text;
  await deliver(output, () => writeOutput(output, bytes, product === 'executable'));
  return 0;
}

/** Shows any errors, and tells whether there were none. */
async function translate(
  { input, product, optimizes }: Job,
  platform: PlatformName,
  write: (bytes: Uint8Array) => void | Promise<void>,
): Promise<boolean> {
  const name = input === '-' ? '<stdin>' : input;
  const target =
    product === 'ir'
      ? createIrTarget(PLATFORMS[platform].machine.versionsLoops)
      : new AssemblyTarget(PLATFORMS[platform], name);
  const { errors, source } = await attempt(`read ${name}`, () => {
    const chunks = input === '-' ? process.stdin : createReadStream(input);
    return compile(chunks, { target, optimizes, needsMain: product === 'executable', write });
  });
  for (const error of errors) show(error, { name, source });
  return errors.length === 0;
}

function deliver(output: string, write: () => Promise<void>): Promise<void> {
  return attempt(`write ${output === '-' ? 'to standard output' : output}`, () =>
    write().catch((error: NodeJS.ErrnoException) => {
      // A reader such as `head` has had enough.
      if (error.code === 'EPIPE') process.exit(0);
      throw error;
    }),
  );
}

function show(message: Message, subject: Subject): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => {});
  process.stderr.write(renderMessage(message, subject, styleFor(process.stderr, process.env)));
}

try {
  const job = readJob(process.argv.slice(2));
  if (job !== null) process.exitCode = await perform(job);
} catch (error) {
  if (!(error instanceof Trouble)) throw error;
  const notes = error.notes.map((message) => ({ message }));
  show({ severity: 'error', message: error.message, notes }, { name: 'dilc' });
  process.exitCode = EXIT_TROUBLE;
}
