/** What the operating system refused, in its own words; undefined for any other kind of error. */
export function systemErrorReason(error: unknown): string | undefined {
  if (!(error instanceof Error && 'syscall' in error)) return undefined;
  // Node writes "ENOENT: no such file or directory, open 'name'".
  const reason = /^[A-Z]+: ([^,]+),/.exec(error.message)?.[1] ?? error.message;
  return 'code' in error && error.code === 'EISDIR' ? 'it is a folder' : reason;
}
