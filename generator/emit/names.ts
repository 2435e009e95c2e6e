/** Hands out identifiers that are readable and distinct, whatever the grammar calls things. */
export class Names {
  private readonly taken = new Set<string>();

  claim(wanted: string): string {
    let name = wanted;
    for (let n = 2; this.taken.has(name); n++) name = `${wanted}_${n}`;
    this.taken.add(name);
    return name;
  }
}

const SYMBOL_NAMES: Readonly<Record<string, string>> = {
  '!': 'bang',
  '"': 'quote',
  '#': 'hash',
  $: 'dollar',
  '%': 'percent',
  '&': 'ampersand',
  "'": 'apostrophe',
  '(': 'open paren',
  ')': 'close paren',
  '*': 'star',
  '+': 'plus',
  ',': 'comma',
  '-': 'minus',
  '.': 'dot',
  '/': 'slash',
  ':': 'colon',
  ';': 'semicolon',
  '<': 'less',
  '=': 'equals',
  '>': 'greater',
  '?': 'question',
  '@': 'at',
  '[': 'open bracket',
  '\\': 'backslash',
  ']': 'close bracket',
  '^': 'caret',
  '`': 'backtick',
  '{': 'open brace',
  '|': 'bar',
  '}': 'close brace',
  '~': 'tilde',
};

const MAX_WORDS = 6;

/** The words of a name. One with no letters is spelt out, as `<=` is "less equals". */
function wordsOf(name: string): string[] {
  const spelt = /[A-Za-z]/.test(name)
    ? name
    : [...name].map((c) => ` ${SYMBOL_NAMES[c] ?? c} `).join('');
  const words = spelt.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+/g)?.slice(0, MAX_WORDS) ?? [];
  return /^[A-Za-z]/.test(words[0] ?? '') ? words : ['symbol', ...words];
}

export function pascalCase(name: string): string {
  return wordsOf(name)
    .map((word) => word[0]!.toUpperCase() + word.slice(1).toLowerCase())
    .join('');
}
