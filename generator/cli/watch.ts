import { unwatchFile, watchFile, type Stats } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MILLISECONDS = 200;
/** An editor may take several steps to save a file. */
const SETTLE_MILLISECONDS = 50;

/** It calls `dependOn` with each other file, before it reads that. */
type Update = (path: string, dependOn: (other: string) => void) => Promise<void>;

/**
 * Calls `update` for each path now, and again after each change to it or to what it last depended
 * on, one call at a time. Polling a path, unlike watching a file, outlives renames, deletions and
 * replaced folders.
 */
export function watchPaths(paths: Iterable<string>, update: Update): void {
  let queue = Promise.resolve();
  for (const path of paths) {
    const watched = new Set<string>();
    let isQueued = false;

    const onChange = (now: Stats, before: Stats): void => {
      // Node calls once for a file that is missing from the start.
      if (now.nlink > 0 || before.nlink > 0) enqueue();
    };
    const watch = (file: string): void => {
      if (!watched.has(file)) watchFile(file, { interval: POLL_MILLISECONDS }, onChange);
      watched.add(file);
    };
    const run = async (): Promise<void> => {
      await sleep(SETTLE_MILLISECONDS);
      isQueued = false;
      const needed = new Set([path]);
      await update(path, (other) => {
        needed.add(other);
        watch(other);
      });
      for (const file of watched) {
        if (needed.has(file)) continue;
        unwatchFile(file, onChange);
        watched.delete(file);
      }
    };
    const enqueue = (): void => {
      if (!isQueued) queue = queue.then(run);
      isQueued = true;
    };

    watch(path);
    enqueue();
  }
}
