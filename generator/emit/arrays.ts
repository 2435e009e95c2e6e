import { Names } from './names.js';
import { comment, destructure } from './text.js';

/**
 * The arrays that hard-coded functions read. Each function takes them into locals before its loop,
 * because only then does V8 compile in their addresses and lengths.
 */
export class Arrays {
  private readonly names = new Names();
  private readonly entries = new Map([
    ['input', 'input: tables.window,\n'],
    ['words', 'words: new DataView(tables.window.buffer),\n'],
    ['tape', 'tape: tables.tape,\n'],
  ]);

  get declaration(): string {
    return `// Functions take these into locals first, which lets V8 treat them as constants.
      const arrays = {\n${[...this.entries.values()].join('')}};\n`;
  }

  /** Returns the name that it gets. */
  add(wanted: string, value: string, description: string): string {
    const name = this.names.claim(wanted);
    this.entries.set(name, `${comment(description)}${name}: ${value},\n`);
    return name;
  }

  /** The locals for some code. */
  localsFor(code: string): string {
    return destructure([...this.entries.keys()], 'arrays', code);
  }
}
