// Warns of names that would be ignored. Plain JavaScript has no compiler to catch them.

import type { Extend } from './parse.js';

declare const console: { warn(message: string): void };

const OPTION_NAMES =
  'actions hooks reclassify onSkip locations maxDepth maxTokenLength maxModeDepth';

/** `options` are the names that this module takes besides those of all modules. */
export function warnOfMisspellings(
  options: string,
  nodeTypes: readonly string[],
  hooks: readonly string[],
): Extend {
  const checker = (kind: string, names: readonly string[]): ((given: unknown) => void) => {
    const known = new Set(names);
    return (given) => {
      for (const name in given as object) {
        if (known.has(name) || name[0] === '_') continue;
        const type = typeof (given as Record<string, unknown>)[name];
        if (kind === 'option' ? type === 'undefined' : type !== 'function') continue;
        known.add(name);
        console.warn(`dilgen: this parser has no ${kind} ${JSON.stringify(name)}, and ignores it`);
      }
    };
  };
  const checkOptions = checker('option', `${OPTION_NAMES} ${options}`.split(' '));
  const checkActions = checker('node type', nodeTypes);
  const checkHooks = checker('hook', hooks);
  return ({ options: given }) => {
    checkOptions(given);
    checkActions(given.actions);
    checkHooks(given.hooks);
  };
}
