// What the build makes of editor/. It is reached by path, so that no other command loads any of it.

const SERVER = new URL('../../editor/server.cjs', import.meta.url);

export async function startServer(): Promise<void> {
  await import(SERVER.href);
}
