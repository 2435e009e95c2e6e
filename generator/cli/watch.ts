import { watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MILLISECONDS = 200;
/** An editor may take several steps to save a file. */
const SETTLE_MILLISECONDS = 50;

/**
 * Calls `update` for each path now, and again after each change to it, one call at a time.
 * Polling a path, unlike watching a file, outlives renames, deletions and replaced folders.
 */
export function watchPaths(paths: Iterable<string>, update: (path: string) => Promise<void>): void {
  let queue = Promise.resolve();
  const queued = new Set<string>();
  const enqueue = (path: string): void => {
    if (queued.has(path)) return;
    queued.add(path);
    queue = queue.then(async () => {
      await sleep(SETTLE_MILLISECONDS);
      queued.delete(path);
      await update(path);
    });
  };
  for (const path of paths) {
    watchFile(path, { interval: POLL_MILLISECONDS }, () => enqueue(path));
    enqueue(path);
  }
}
