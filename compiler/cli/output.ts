// Delivers what was compiled. A file is replaced whole or not at all.

import { fstatSync, statSync, type Stats } from 'node:fs';
import { replaceFile } from '../../terminal/replace-file.js';
import { Trouble } from './trouble.js';

function statusOf(path: string, standardStream: number): Stats | undefined {
  try {
    return path === '-' ? fstatSync(standardStream) : statSync(path);
  } catch {
    // Reading or writing it will say what is wrong.
    return undefined;
  }
}

export function isPlainFile(input: string): boolean {
  return statusOf(input, 0)?.isFile() ?? false;
}

/** Compares files, not names, so that links and redirections are caught too. */
export function refuseToOverwriteSource(input: string, output: string): void {
  const source = statusOf(input, 0);
  const old = statusOf(output, 1);
  if (!old?.isFile()) return;
  if ((source?.dev === old.dev && source.ino === old.ino) || /\.dil$/i.test(output)) {
    const name = output === '-' ? 'standard output' : output;
    throw new Trouble(
      `refusing to overwrite ${name}, which is DIL source`,
      'choose another name with -o',
    );
  }
}

export function writeStandardOutput(bytes: Uint8Array): Promise<void> {
  return new Promise((done, fail) => {
    // The stream also emits the error, and throws if nothing listens.
    process.stdout.once('error', fail);
    process.stdout.write(bytes, (error) => {
      if (error) return fail(error);
      process.stdout.off('error', fail);
      done();
    });
  });
}

export async function writeOutput(
  output: string,
  bytes: Uint8Array,
  isExecutable: boolean,
): Promise<void> {
  if (output === '-') return writeStandardOutput(bytes);
  return replaceFile(output, bytes, isExecutable ? 0o777 : 0o666);
}
