import { Names } from './names.js';
import { comment, destructure } from './text.js';

/**
 * The arrays and helper functions that hard-coded functions need. Each function takes its arrays
 * into locals before its loop, because only then does V8 compile in their addresses and lengths.
 */
export class Declarations {
  readonly names = new Names();
  /** By its value: an array's name and its entry. */
  private readonly arrays = new Map<string, [name: string, entry: string]>();
  private readonly functions = new Map<string, [name: string, code: string]>();

  constructor() {
    this.array('input', 'machine.codes', 'The window');
    this.array('tape', 'machine.tape', 'The steps that are yet to be played');
  }

  get code(): string {
    return `${[...this.functions.values()].map(([, code]) => code).join('\n')}
      function newArrays() {
        return {\n${[...this.arrays.values()].map(([, entry]) => entry).join('')}};
      }

      // Functions take these into locals first, which lets V8 treat them as constants.
      const arrays = /* @__PURE__ */ newArrays();\n`;
  }

  /** Returns the name that it gets. */
  array(wanted: string, value: string, description: string): string {
    if (!this.arrays.has(value)) {
      const name = this.names.claim(wanted);
      this.arrays.set(value, [name, `${comment(description)}${name}: ${value},\n`]);
    }
    return this.arrays.get(value)![0];
  }

  /** Declares a function once for each key, and returns the name that it gets. */
  helper(key: string, wanted: string, write: (name: string) => string): string {
    if (!this.functions.has(key)) {
      const name = this.names.claim(wanted);
      this.functions.set(key, [name, write(name)]);
    }
    return this.functions.get(key)![0];
  }

  /** An array that gives each member of a group its number, counting from 1, and all else 0. */
  groupMap(
    wanted: string,
    size: number,
    groups: readonly (readonly number[])[],
    description: string,
  ): string {
    const triples = groups.flatMap((members, index) =>
      rangesOf(members).flatMap((range) => [...range, index + 1]),
    );
    return this.array(wanted, `rangeMap(${size}, [${triples.join(', ')}])`, description);
  }

  /** The locals for some code. */
  localsFor(code: string): string {
    return destructure(
      Array.from(this.arrays.values(), ([name]) => name),
      'arrays',
      code,
    );
  }
}

export function rangesOf(numbers: readonly number[]): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    if (ranges.at(-1)?.[1] === number - 1) ranges.at(-1)![1] = number;
    else ranges.push([number, number]);
  }
  return ranges;
}
