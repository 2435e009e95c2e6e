// Tells which token a `return` names.

import { type OldGrammar, terminalsOf } from '../model.js';
import { unescape } from '../read/characters.js';
import type { Outcome } from './effect.js';
import { isBracket, joined, splitAt, type Word } from './words.js';

export class Returns {
  readonly #grammar: OldGrammar;
  readonly #names: ReadonlySet<string>;

  constructor(grammar: OldGrammar) {
    const ranked = grammar.levels.flatMap(({ tokens }) => tokens);
    this.#grammar = grammar;
    this.#names = new Set([...grammar.declared.keys(), ...terminalsOf(grammar), ...ranked]);
  }

  outcomeOf(words: readonly Word[]): Outcome {
    const text = joined(words);
    const { tool, endNames, tokenPrefix } = this.#grammar;
    const quoted = words.length === 1 ? /^(["'`])(.*)\1$/s.exec(text)?.[2] : undefined;
    if (tool === 'jison') {
      if (/^(|''|""|false|null|undefined|0)$/.test(text)) return { kind: 'skip' };
      if (/^(1|this\.EOF|["']\$end["'])$/.test(text)) return { kind: 'end' };
      if (quoted !== undefined) return { kind: 'token', name: unescape(quoted, tool) };
      const [found, folding] =
        /^(?:yy_?\.|this\.)?yytext(?:\.to(Upper|Lower)Case\(\))?$/.exec(text) ?? [];
      if (found) return { kind: 'text', folding: folding?.toLowerCase() as 'upper' | undefined };
      return { kind: 'unknown' };
    }
    if (/^(0|YY_NULL|'\\0')$/.test(text)) return { kind: 'end' };
    if (quoted !== undefined) return { kind: 'token', name: `'${unescape(quoted, tool)}'` };
    if (/^(\(\w+\))*(\*yytext|yytext\[0\])$/.test(text))
      return { kind: 'text', folding: undefined };

    // Perhaps with a cast or a namespace before it, or as C++'s `make_NAME(…)`.
    const isCall = words.length > 1 && isBracket(words.at(-1), '(');
    const last = words.at(isCall ? -2 : -1);
    const isPlain = /^(\([\w:]+\))?[\w:.]+$/.test(isCall ? joined(words.slice(0, -1)) : text);
    if (typeof last !== 'string' || !isPlain || (isCall && !last.startsWith('make_'))) {
      return { kind: 'unknown' };
    }
    const bare = last.replace(/^make_/, '');
    const name = [
      last === bare && bare.startsWith(tokenPrefix) ? bare.slice(tokenPrefix.length) : bare,
      bare,
    ].find((each) => this.#names.has(each) || /^YY(EOF|error|UNDEF)$/.test(each));
    if (name === undefined) return { kind: bare === 'EOF' ? 'end' : 'unknown' };
    if (endNames.has(name)) return { kind: 'end' };
    return this.#names.has(name) ? { kind: 'token', name } : { kind: 'error' };
  }

  /** For a call of some function of the user's: the one token among its arguments. */
  guess(words: readonly Word[]): Outcome | undefined {
    const list = words.at(-1);
    const named = (isBracket(list, '(') ? splitAt(list.words, ',') : [])
      .map((argument) => this.outcomeOf(argument))
      .filter((outcome) => outcome.kind === 'token' && this.#names.has(outcome.name));
    return named.length === 1 ? named[0] : undefined;
  }
}
