// Names in PBNF's case.

const SIGNS = new Map(
  `+ plus - minus * star / slash % percent ^ caret ! bang ? question = equals < less > greater
  & ampersand | bar ~ tilde @ at # hash $ dollar . dot , comma : colon ; semicolon ( openParen
  ) closeParen [ openBracket ] closeBracket { openBrace } closeBrace ' quote " doubleQuote
  \` backtick \\ backslash _ underscore`
    .split(/\s+/)
    .flatMap((word, at, all) => (at % 2 === 0 ? [[word, all[at + 1]!] as const] : [])),
)
  .set('\n', 'newline')
  .set('\t', 'tab')
  .set('\r', 'return')
  .set(' ', 'space');

/** `OPEN_BLOCK`, `open-block` and `openBlock` all give `OpenBlock`, and `'<='` gives `LessEquals`. */
export function pascalCase(name: string): string {
  const text = name.replace(/ #\d+$|^YY(?=EOF$)/, '').replace(/^(["'])(.+)\1$/s, '$2');
  const words =
    text.match(/[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g)?.map((word) => word.toLowerCase()) ??
    Array.from(text, (sign) => SIGNS.get(sign) ?? `u${sign.codePointAt(0)!.toString(16)}`);
  const joined = words.map((word) => word[0]!.toUpperCase() + word.slice(1)).join('');
  return /^[A-Z]/.test(joined) ? joined : `N${joined}`;
}

export function camelCase(name: string): string {
  return pascalCase(name).replace(/^./, (first) => first.toLowerCase());
}

/** Hands out each name once. */
export class Namespace {
  readonly #taken: Set<string>;

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  /** The first of these that is free, or else the first with a number. */
  claim(...wishes: [string, ...string[]]): string {
    let name = wishes.find((wish) => !this.#taken.has(wish));
    for (let number = 2; name === undefined || this.#taken.has(name); number++)
      name = wishes[0] + number;
    this.#taken.add(name);
    return name;
  }
}
