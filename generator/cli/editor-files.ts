// What the build makes of editor/. It is reached by path, so that no other command loads any of it.

import { readFileSync } from 'node:fs';

const PAGE = new URL('../../editor/playground.html', import.meta.url);
const SERVER = new URL('../../editor/server.cjs', import.meta.url);

export function readPage(): string {
  return readFileSync(PAGE, 'utf8');
}

export async function startServer(): Promise<void> {
  await import(SERVER.href);
}
