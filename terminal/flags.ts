// Reads flags by the conventions of getopt, and gives yargs one plain spelling of each. By itself
// yargs takes `-ohello` for six flags, `--check=yes` for false, and a file named `help` for `--help`.

/** The part of a yargs option that decides how it may be spelt. */
export interface Flag {
  readonly type: 'string' | 'boolean';
  readonly alias?: string;
  /** Whether `--no-NAME` may stand in place of a value. */
  readonly negatable?: boolean;
}

export interface Words {
  /** Each flag once, as `--name=value` or `--no-name`. Of several, the last counts. */
  readonly options: string[];
  readonly operands: string[];
}

const COMMON_FLAGS: Readonly<Record<string, Flag>> = {
  help: { type: 'boolean', alias: 'h' },
  version: { type: 'boolean', alias: 'v' },
};

export function sortWords(
  words: readonly string[],
  ownFlags: Readonly<Record<string, Flag>>,
  refuse: (message: string) => never,
): Words {
  const flags = new Map<string, Flag & { name: string }>();
  for (const [name, flag] of Object.entries({ ...COMMON_FLAGS, ...ownFlags })) {
    flags.set(name, { ...flag, name }).set(flag.alias ?? name, { ...flag, name });
  }
  const rest = words.length === 1 && words[0] === 'help' ? ['--help'] : [...words];
  const values = new Map<string, string | false>();
  const operands: string[] = [];

  function set(spelling: string, attached: string | undefined): void {
    const typed = spelling.replace(/^--?/, '');
    const { name, type } = flags.get(typed) ?? refuse(`Unknown argument: ${typed}`);
    if (type === 'string') {
      if (attached === undefined && isOption(rest[0] ?? '')) {
        refuse(`${spelling} needs a value; write one that starts with a dash as --${name}=VALUE`);
      }
      values.set(name, attached ?? rest.shift() ?? refuse(`${spelling} needs a value`));
    } else {
      const value = attached ?? (isBoolean(rest[0]) ? rest.shift() : 'true');
      if (!isBoolean(value)) refuse(`${spelling} takes no value, but was given '${value}'`);
      // yargs would find a conflict even with a flag that is off.
      if (value === 'true') values.set(name, value);
      else values.delete(name);
    }
  }

  function readLong(spelling: string, attached: string | undefined): void {
    const negated = spelling.startsWith('--no-') ? flags.get(spelling.slice(5)) : undefined;
    if (!negated) set(spelling, attached);
    else if (attached !== undefined) refuse(`${spelling} takes no value`);
    else if (negated.type === 'boolean') values.delete(negated.name);
    else if (negated.negatable) values.set(negated.name, false);
    else refuse(`--${negated.name} needs a value, and has no ${spelling}`);
  }

  /** As in `-S`, `-Sc`, `-ohello`, `-Sohello` and `-o=hello`. */
  function readShort([letter, ...others]: string): void {
    const tail = others.join('');
    if (tail.startsWith('=')) set(`-${letter}`, tail.slice(1));
    else if (tail === '') set(`-${letter}`, undefined);
    else if (flags.get(letter!)?.type === 'string') set(`-${letter}`, tail);
    else {
      set(`-${letter}`, 'true');
      readShort(tail);
    }
  }

  for (let word; (word = rest.shift()) !== undefined;) {
    const [spelling = '', attached] = word.split(/=(.*)/s);
    const name = spelling.slice(1);
    if (word === '--') operands.push(...rest.splice(0));
    else if (!isOption(word)) operands.push(word);
    else if (word.startsWith('--')) readLong(spelling, attached);
    else if (Object.hasOwn(COMMON_FLAGS, name)) set(spelling, attached);
    else if (name.length > 1 && flags.has(name)) refuse(`write ${spelling} as -${spelling}`);
    else readShort(word.slice(1));
  }
  const options = [...values].map(([name, value]) =>
    value === false ? `--no-${name}` : `--${name}=${value}`,
  );
  return { options, operands };
}

/** Neither `-` nor a negative number is one. */
function isOption(word: string): boolean {
  return /^-(?![\d.]*$)/.test(word);
}

function isBoolean(word: string | undefined): word is 'true' | 'false' {
  return word === 'true' || word === 'false';
}
