// What the programs that measure from the inside have in common.

import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';

export const answer = (value) => console.log(JSON.stringify(value));

export const digest = (value) => createHash('sha256').update(JSON.stringify(value)).digest('hex');

export function peakBytes() {
  // On Linux, maxRSS starts from the parent's size at the fork.
  if (!existsSync('/proc/self/status')) return process.resourceUsage().maxRSS * 1024;
  return /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1] * 1024;
}

/** `json/peggy.js:values` names an export of a file in contenders/. */
export async function loadWork(name) {
  const [file, key] = name.split(':');
  return (await import(`../contenders/${file}`))[key];
}

/** A file as a `string`, as `bytes`, or as `many` strings that have a NUL between them. */
export function readInput(file, form) {
  if (form === 'bytes') return readFileSync(file);
  const text = readFileSync(file, 'utf8');
  // Each is decoded by itself, as a message would be, so that it is no slice of a longer string.
  return form === 'many' ? text.split('\0').map((each) => Buffer.from(each).toString()) : text;
}
