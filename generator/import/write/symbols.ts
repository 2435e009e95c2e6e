// Decides how the output spells each token, terminal, rule and mode.

import { INITIAL, type OldGrammar, type Rule, terminalsOf } from '../model.js';
import { SPACE } from '../../scanner/parse-characters.js';
import { complement, intersection } from '../../scanner/char-set.js';
import { setOf } from '../patterns/meaning.js';
import { nodesOf } from '../patterns/pattern.js';
import { spellLiteral } from '../patterns/spell.js';
import type { Lexicon } from '../scanner/index.js';
import type { Token } from '../scanner/tokens.js';
import { camelCase, Namespace, pascalCase } from './names.js';

export interface Terminal {
  /** What stands for it in a rule: a literal, a token's name, or a rule that joins several tokens. */
  readonly spelling: string;
  /** What stands for it in a list of tokens. */
  readonly members: readonly string[];
  /** The type of its leaves, if its text is worth having. */
  readonly leaf: string | undefined;
  /** No text stands for it. */
  readonly isDeclared?: boolean;
}

export class Symbols {
  readonly terminals = new Map<string, Terminal>();
  readonly rules = new Map<string, string>();
  readonly modes = new Map([[INITIAL, 'default']]);
  /** A literal, or a name. A token that needs neither has no entry. */
  readonly tokens = new Map<Token, string>();
  /** The token of `%end`. */
  readonly end: string | undefined;
  /** Of tokens, fragments and rules. */
  readonly names = new Namespace(['error']);

  constructor(grammar: OldGrammar, rules: readonly Rule[], lexicon: Lexicon | undefined) {
    const modeNames = new Namespace(['default', 'in']);
    for (const state of lexicon?.scanner.states.slice(1) ?? []) {
      this.modes.set(state, modeNames.claim(camelCase(state), `${camelCase(state)}Mode`));
    }
    for (const { name } of rules)
      this.rules.set(name, this.names.claim(camelCase(name), `${camelCase(name)}Rule`));

    const used = terminalsOf(grammar);
    const ends =
      lexicon?.endings.terminals ?? new Set([...grammar.endNames].filter((end) => used.has(end)));
    const tokens = lexicon?.tokens ?? [];
    const byTerminal = new Map(Array.from(used, (name) => [name, [] as Token[]]));
    for (const token of tokens) {
      const name = token.result.kind === 'token' ? token.result.name : undefined;
      if (name !== undefined) byTerminal.set(name, [...(byTerminal.get(name) ?? []), token]);
    }
    const onlyEnd = [...ends].find((name) => byTerminal.get(name)!.length === 0);
    this.end = ends.size > 0 ? this.names.claim(pascalCase(onlyEnd ?? 'End')) : undefined;

    const literals = tokens.flatMap(({ forms }) =>
      forms.map(({ literal }) => literal?.text.toLowerCase()),
    );
    for (const [name, own] of byTerminal) {
      const literal =
        own.length === 1 &&
        own[0]!.forms.length === 1 &&
        !own[0]!.isPinned &&
        own[0]!.forms[0]!.literal;
      const isUnique =
        literal && literals.filter((text) => text === literal.text.toLowerCase()).length === 1;
      if (isUnique && used.has(name))
        this.tokens.set(own[0]!, spellLiteral(literal.text, literal.ignoreCase));
      this.terminals.set(name, this.#terminal(name, own, ends.has(name), !lexicon && grammar.tool));
    }
    this.terminals.set('error', { spelling: 'error', members: ['error'], leaf: undefined });
    for (const token of tokens) if (token.result.kind !== 'token') this.#nameOther(token);
  }

  /** For a name that only precedence uses, this makes a token. */
  membersOf(name: string): readonly string[] {
    if (!this.terminals.has(name)) {
      const spelling = this.names.claim(pascalCase(name));
      this.terminals.set(name, {
        spelling,
        members: [spelling],
        leaf: undefined,
        isDeclared: true,
      });
    }
    return this.terminals.get(name)!.members;
  }

  /** `lonely` is the tool, if there is no scanner. Then a quoted character stands for itself. */
  #terminal(name: string, own: readonly Token[], isEnd: boolean, lonely: string | false): Terminal {
    const text = lonely && (lonely === 'bison' ? /^'(.+)'$/s : /^([^\w\s]+)$/).exec(name)?.[1];
    if (own.length === 0) {
      const spelling = isEnd
        ? this.end!
        : text
          ? spellLiteral(text)
          : this.names.claim(pascalCase(name));
      return { spelling, members: [spelling], leaf: undefined, isDeclared: !isEnd && !text };
    }
    const base = pascalCase(name);
    const members = own.map((token) => {
      const [state, another] = token.changes.keys();
      const where =
        own.length > 1 && !another && state !== INITIAL ? `In${pascalCase(state!)}` : '';
      const isElsewhere = own.some((other) => !other.changes.has(state!));
      if (!this.tokens.has(token))
        this.tokens.set(token, this.names.claim(isElsewhere ? base + where : base));
      return this.tokens.get(token)!;
    });
    const isFixed = own.every(({ forms }) => forms.length === 1 && forms[0]!.isFixed);
    if (members.length === 1 && !isEnd)
      return { spelling: members[0]!, members, leaf: isFixed ? undefined : members[0] };
    const spelling = this.names.claim(camelCase(name), `${camelCase(name)}Token`);
    return {
      spelling,
      members: isEnd ? [...members, this.end!] : members,
      leaf: isFixed ? undefined : base,
    };
  }

  /** A skipped token needs a name to be listed for a mode. */
  #nameOther(token: Token): void {
    const [first, another] = token.changes;
    const [state, changes] = first!;
    const mode = state === INITIAL || another ? '' : pascalCase(state);
    if (token.result.kind === 'error')
      return void this.tokens.set(token, this.names.claim(`Invalid${mode}`));
    if (state === INITIAL && !another && changes.length === 0) return;

    const { pattern, rules } = token.forms[0]!;
    const last = changes.at(-1);
    const sets = nodesOf(pattern).map((node) => ('ignoreCase' in node ? setOf(node)! : []));
    const isSpace = sets.every((set) => intersection(set, complement(SPACE)).length === 0);
    const isComment = /comment/i.test(rules[0]!.action.text);
    const [opens] = [...token.changes.values()].flat().filter((change) => change.kind !== 'pop');
    const closesToo = opens && token.changes.get(opens.state)?.length;
    if (closesToo)
      return void this.tokens.set(token, this.names.claim(`${pascalCase(opens.state)}Delimiter`));
    const wish =
      last && last.kind !== 'pop' && last.state !== INITIAL
        ? `Open${pascalCase(last.state)}`
        : last
          ? `Close${mode}`
          : mode + (isSpace ? 'Space' : isComment && !/comment/i.test(mode) ? 'Comment' : 'Text');
    this.tokens.set(token, this.names.claim(wish));
  }
}
