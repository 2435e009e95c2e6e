import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import { ENDING_SIGNALS } from '../../terminal/replace-file.js';

/** Lends a new temporary folder, and removes it afterwards, even on an interrupt. */
export async function withScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  let folder: string | undefined;
  function cleanUp(): void {
    if (folder !== undefined) rmSync(folder, { recursive: true, force: true });
    for (const signal of ENDING_SIGNALS) process.removeListener(signal, dieOf);
  }
  function dieOf(signal: NodeJS.Signals): void {
    cleanUp();
    process.kill(process.pid, signal);
  }

  for (const signal of ENDING_SIGNALS) process.addListener(signal, dieOf);
  try {
    folder = mkdtempSync(resolve(tmpdir(), '.dilc-'));
    return await work(folder);
  } finally {
    cleanUp();
  }
}
