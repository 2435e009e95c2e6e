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
