// Numbers and names the tokens. Afterwards every literal and pattern in the text stands for one.

import type { Span } from '../model/diagnostic.js';
import { DEFAULT_MODE } from '../model/grammar.js';
import type { Match, Token, TokenId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import { isTokenName, mentionsIn } from '../read/syntax.js';
import type { Declarer, Inline, Mention, Syntax, TokenDefinition, Word } from '../read/syntax.js';
import type { Definitions } from './definitions.js';

/** A token while its properties are still being gathered. */
export type TokenEntry = { -readonly [Key in keyof Token]: Token[Key] } & {
  id: TokenId;
  /** What a use by name leaves. */
  readonly leaf: string | undefined;
  readonly declaredBy?: Declarer | undefined;
};

export class TokenTable {
  readonly entries: TokenEntry[];
  readonly #named = new Map<string, TokenEntry>();
  readonly #inline = new Map<string, TokenEntry>();

  constructor(syntax: Syntax, definitions: Definitions, log: Log) {
    const byPosition = (a: Pick<Word, 'span'>, b: Pick<Word, 'span'>): number =>
      syntax.files.placeOf(a.span.start) - syntax.files.placeOf(b.span.start);
    const nowhere = { start: 0, end: 0 };
    const end = { ...newEntry({ text: '$end', span: nowhere }), display: 'end of input' };
    const error = newEntry({ text: 'error', span: nowhere });
    for (const { name, matches, leaf, declaredBy, counted } of definitions.tokens.values()) {
      this.#named.set(name.text, { ...newEntry(name), matches, leaf, declaredBy, counted });
    }

    const inRules = syntax.rules.flatMap(mentionsIn);
    const inLists = syntax.tokenLists.flatMap(({ role, tokens }) =>
      tokens.map((mention) => ({ mention, inPrec: role === 'precedence' })),
    );
    const mentions = [...inRules, ...inLists].sort((a, b) => byPosition(a.mention, b.mention));
    const anonymous = this.#addInline(mentions, findAliases(definitions.tokens.values()), log);
    this.#addPrecedenceNames(inRules, inLists);

    this.entries = [end, error, ...[...this.#named.values(), ...anonymous].sort(byPosition)];
    this.entries.forEach((entry, id) => (entry.id = id));
    this.#named.set(error.name, error);
    makeNamesUnique(anonymous, new Set([end.name, ...this.#named.keys()]));
  }

  find(mention: Mention): TokenEntry | undefined {
    if (mention.kind === 'name') return this.#named.get(mention.text);
    return this.#inline.get(keyOf(mention.match));
  }

  /** Leaves out the undefined, which have their error. */
  findAll(mentions: readonly Mention[]): { token: TokenEntry; span: Span }[] {
    return mentions.flatMap((mention) => {
      const token = this.find(mention);
      return token ? [{ token, span: mention.span }] : [];
    });
  }

  named(name: string): TokenEntry | undefined {
    return this.#named.get(name);
  }

  /** Returns the tokens that are not another spelling of a named one. */
  #addInline(mentions: Mentions, aliases: Aliases, log: Log): TokenEntry[] {
    const anonymous = new Set<TokenEntry>();
    for (const { mention, inPrec } of mentions) {
      if (mention.kind !== 'inline') continue;
      let entry = this.find(mention);
      if (!entry) {
        const [alias, rival] = aliases.get(keyOf(mention.match)) ?? [];
        if (alias && rival) {
          const choice = `token '${alias}' or '${rival}'`;
          log.error(mention.span, `${mention.text} could be ${choice}; use the name`);
        }
        entry = alias ? this.#named.get(alias)! : newInlineEntry(mention);
        this.#inline.set(keyOf(mention.match), entry);
        if (!alias) anonymous.add(entry);
      }
      // What only names a precedence must not take text from other tokens.
      if (!inPrec && entry.matches.length === 0) entry.matches = [mention.match];
    }
    return [...anonymous];
  }

  /** As in yacc, a precedence line is enough to declare a name that only `%prec` uses. */
  #addPrecedenceNames(inRules: Mentions, inLists: Mentions): void {
    const onlyInPrec = new Map<string, boolean>();
    for (const { mention, inPrec } of inRules) {
      onlyInPrec.set(mention.text, inPrec && onlyInPrec.get(mention.text) !== false);
    }
    for (const { mention, inPrec } of inLists) {
      if (
        inPrec &&
        isTokenName(mention.text) &&
        onlyInPrec.get(mention.text) &&
        !this.find(mention)
      ) {
        this.#named.set(mention.text, newEntry(mention));
      }
    }
  }
}

type Mentions = ReturnType<typeof mentionsIn>;
/** The names of the tokens that are defined as one literal, by that literal. */
type Aliases = ReadonlyMap<string, readonly string[]>;

/** How a message names a token. */
export function describe({ display }: TokenEntry): string {
  return /^\w/.test(display) ? `token '${display}'` : `token ${display}`;
}

/** Whether it is made of the input's text. If not, the directive gets an error. */
export function checkHasText(token: TokenEntry, role: string, span: Span, log: Log): boolean {
  if (token.matches.length > 0 || token.counted) return true;
  log.error(span, `${role} doesn't apply to ${describe(token)}, which has no pattern`);
  return false;
}

function newEntry({ text, span }: Word): TokenEntry {
  return {
    id: 0,
    name: text,
    display: text,
    span,
    matches: [],
    leaf: undefined,
    skip: false,
    contextual: false,
    precedence: undefined,
    modes: [DEFAULT_MODE],
    modeChanges: [],
    label: undefined,
    counted: undefined,
  };
}

function newInlineEntry(inline: Inline): TokenEntry {
  const { match } = inline;
  if (match.kind === 'pattern') return { ...newEntry(inline), name: keyOf(match) };
  const display = quote(match.text) + (match.ignoreCase ? 'i' : '');
  return { ...newEntry(inline), name: match.text, display };
}

function quote(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The same for spellings of one token. */
function keyOf(match: Match): string {
  if (match.kind === 'pattern') {
    return `/${match.source}/${match.ignoreCase ? 'i' : ''}${match.dotAll ? 's' : ''}`;
  }
  if (!match.ignoreCase) return `'${match.text}'`;
  return `'${match.text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())}'i`;
}

function findAliases(tokens: Iterable<TokenDefinition>): Aliases {
  const aliases = new Map<string, string[]>();
  for (const { name, alias } of tokens) {
    if (!alias) continue;
    const same = aliases.get(keyOf(alias));
    if (same) same.push(name.text);
    else aliases.set(keyOf(alias), [name.text]);
  }
  return aliases;
}

/** A literal whose text is taken keeps its quotes. Patterns choose first, and `'x'i` last. */
function makeNamesUnique(anonymous: readonly TokenEntry[], taken: Set<string>): void {
  const turn = ({ display }: TokenEntry): number =>
    display.startsWith("'") ? (display.endsWith("'") ? 1 : 2) : 0;
  for (const entry of anonymous.toSorted((a, b) => turn(a) - turn(b))) {
    if (taken.has(entry.name)) entry.name = entry.display;
    while (taken.has(entry.name)) entry.name = quote(entry.name);
    taken.add(entry.name);
  }
}
