import type { Extend } from './parse.js';

/** The option `start`. Each goal begins in the state of its number. */
export function useGoals(names: readonly string[]): Extend {
  return (parser) => {
    const { start } = parser.options;
    parser.state = parser.goal = start === undefined ? 0 : names.indexOf(start);
    if (parser.goal >= 0) return;
    throw new TypeError(
      `The grammar has no goal ${JSON.stringify(start)}; it has ${names.join(', ')}`,
    );
  };
}
