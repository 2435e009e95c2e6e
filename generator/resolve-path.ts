/** Of a path or a URL: `/`, `C:\`, `\\` or `https://host/`. */
const ROOT = /^(?:[a-z][a-z\d+.-]+:\/\/[^/]*\/|[a-z]:[\\/]|[\\/]{1,2})?/i;

/** By spelling alone, since there may be no file system. */
export function resolvePath(path: string, importer: string): string {
  const rootOf = (whole: string): string => ROOT.exec(whole)![0];
  const whole = rootOf(path) ? path : importer.replace(/[^\\/]*$/, '') + path;
  const root = rootOf(whole);
  const parts: string[] = [];
  for (const part of whole.slice(root.length).split(/[\\/]/)) {
    if (part === '..' && (root || (parts.at(-1) ?? '..') !== '..')) parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return root.replaceAll('\\', '/') + parts.join('/');
}
