// Writes a file so that, whatever happens, it holds either all of its old text or all of the new.

import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Content = string | Uint8Array;

/** Writes through symbolic links. The file keeps its mode, unless `newMode` (less the umask) is given. */
export async function replaceFile(path: string, content: Content, newMode?: number): Promise<void> {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe must be written to, not replaced.
  if (old && !old.isFile()) return fs.promises.writeFile(path, content);
  const mode = newMode === undefined ? old?.mode : undefined;
  const target = followLinks(path);
  const draft = join(dirname(target), `.draft-${randomUUID()}.tmp`);
  await withoutInterruption(() => {
    const descriptor = fs.openSync(draft, 'wx', newMode);
    try {
      fillAndClose(descriptor, content, mode);
      fs.renameSync(draft, target);
    } catch (error) {
      fs.rmSync(draft, { force: true });
      throw error;
    }
  });
}

/** Unlike `realpath`, this follows a link whose target doesn't exist yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

function fillAndClose(descriptor: number, content: Content, mode: number | undefined): void {
  try {
    if (mode !== undefined) fs.fchmodSync(descriptor, mode);
    fs.writeFileSync(descriptor, content);
    // Some file systems admit to being full only now.
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Puts off a signal until `work` is done, so that no draft is left lying about. */
async function withoutInterruption(work: () => void): Promise<void> {
  const raiseAgain = (signal: NodeJS.Signals): void => void process.kill(process.pid, signal);
  for (const signal of ENDING_SIGNALS) process.once(signal, raiseAgain);
  try {
    work();
  } finally {
    // Signals arrive when the event loop polls, which it does between any two turns.
    await nextTurn();
    await nextTurn();
    for (const signal of ENDING_SIGNALS) process.off(signal, raiseAgain);
  }
}
