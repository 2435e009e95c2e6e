// Cuts C or JavaScript into words, nested by their brackets. That is all the importer needs to see.

export interface Bracket {
  readonly open: string;
  readonly words: Word[];
}

export type Word = string | Bracket;

const MAX_NESTING = 100;
const WORD = new RegExp(
  [
    /\/\/.*|\/\*[^]*?\*\/|\\\n/,
    /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\]|\\[^])*`/,
    /(?<=(?:[(,=:[!&|?;]|return) ?)\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//,
    /[\w$]+|[=!]==?|&&|\|\||::|->|=>|\+\+|--|[-+<>]=|\n|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/** Without comments. A line feed is a word only where it ends a statement of JavaScript. */
export function wordsOf(code: string, endsAtLines: boolean): Word[] {
  const all = (code.match(WORD) ?? []).filter((word) => !/^(\/\/|\/\*|\\\n)/.test(word));
  const levels: Word[][] = [[]];
  for (const [at, word] of all.entries()) {
    const level = levels.at(-1)!;
    if (/^[([{]$/.test(word) && levels.length < MAX_NESTING) {
      const bracket = { open: word, words: [] };
      level.push(bracket);
      levels.push(bracket.words);
    } else if (/^[)\]}]$/.test(word)) {
      if (levels.length > 1) levels.pop();
    } else if (word !== '\n') level.push(word);
    else if (endsAtLines && isValueEnd(level.at(-1)) && /^[\w$]/.test(all[at + 1] ?? '')) {
      level.push(word);
    } else if (endsAtLines && isValueEnd(level.at(-1)) && all[at + 1] === '\n') level.push(word);
  }
  return levels[0]!;
}

function isValueEnd(word: Word | undefined): boolean {
  return typeof word === 'object' || /^[\w$"'`]|^\+\+|^--|^\/./.test(word ?? '');
}

export function isBracket<Open extends string>(
  word: Word | undefined,
  open: Open,
): word is Bracket & { open: Open } {
  return typeof word === 'object' && word.open === open;
}

/** With no blanks, for comparing. */
export function joined(words: readonly Word[]): string {
  const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
  return words
    .map((word) =>
      typeof word === 'string' ? word.trim() : word.open + joined(word.words) + closers[word.open],
    )
    .join('');
}

export function splitAt(words: readonly Word[], separator: string): Word[][] {
  const parts: Word[][] = [[]];
  for (const word of words) {
    if (word === separator) parts.push([]);
    else parts.at(-1)!.push(word);
  }
  return parts;
}

export function unwrapped(words: readonly Word[]): readonly Word[] {
  return words.length === 1 && isBracket(words[0], '(') ? unwrapped(words[0].words) : words;
}

export function substituted(
  words: readonly Word[],
  values: ReadonlyMap<string, readonly Word[]>,
): Word[] {
  return words.flatMap((word): readonly Word[] =>
    typeof word === 'string'
      ? (values.get(word) ?? [word])
      : [{ ...word, words: substituted(word.words, values) }],
  );
}

/** Without strings, and with blanks only between names. */
export function spaced(words: readonly Word[]): string {
  const spell = (word: Word): string =>
    typeof word === 'string' ? word.replace(/^["'`].*/s, '') : `${word.open}${spaced(word.words)} `;
  return words
    .map(spell)
    .join(' ')
    .replace(/ ?([.(]) ?/g, '$1');
}
