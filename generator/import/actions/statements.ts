// Finds the statements in some words, as far as they decide what is run.

import { isBracket, type Word } from './words.js';

export type Statement =
  | { readonly kind: 'expression' | 'return'; readonly words: readonly Word[] }
  | { readonly kind: 'throw' | 'break' | 'goto' }
  /** `break` leaves one that is a loop or a switch. */
  | { readonly kind: 'block'; readonly body: readonly Statement[]; readonly breaks?: boolean }
  | {
      readonly kind: 'if';
      readonly condition: readonly Word[];
      readonly then: Statement;
      readonly otherwise: Statement;
    };

const NOTHING: Statement = { kind: 'block', body: [] };
/** Of `else if` chains and the like, which nest with no bracket. */
export const MAX_DEPTH = 250;
/** Each label of a `switch` has the rest of its body again, so nested ones multiply. */
const MAX_WORDS = 200_000;

/** How many more words may be read. */
interface Allowance {
  words: number;
}

export function statementsIn(
  words: readonly Word[],
  depth = 0,
  left: Allowance = { words: MAX_WORDS },
): Statement[] {
  if ((left.words -= words.length) < 0) return [{ kind: 'goto' }];
  const reader = new StatementReader(words, left);
  const statements: Statement[] = [];
  while (!reader.isDone) statements.push(reader.statement(depth));
  return statements;
}

class StatementReader {
  readonly #words: readonly Word[];
  readonly #left: Allowance;
  #at = 0;

  constructor(words: readonly Word[], left: Allowance) {
    this.#left = left;
    this.#words = words;
  }

  get isDone(): boolean {
    return this.#at >= this.#words.length;
  }

  statement(depth: number): Statement {
    const first = this.#peek();
    this.#at++;
    if (depth > MAX_DEPTH) return { kind: 'goto' };
    const readAll = (words: readonly Word[]): Statement[] =>
      statementsIn(words, depth + 1, this.#left);
    if (isBracket(first, '{')) return { kind: 'block', body: readAll(first.words) };
    const inner = (): Statement => this.statement(depth + 1);
    switch (first) {
      case 'if':
      case 'catch': {
        const [condition, then] = [this.#parenthesised(), inner()];
        const hasElse = this.#peek() === 'else' && ++this.#at;
        return { kind: 'if', condition, then, otherwise: hasElse ? inner() : NOTHING };
      }
      case 'for':
      case 'while': {
        // One round shows all that a loop can do.
        const condition = this.#parenthesised();
        const then: Statement = { kind: 'block', body: [inner()], breaks: true };
        return { kind: 'if', condition, then, otherwise: NOTHING };
      }
      case 'do':
        return { kind: 'block', body: [inner()], breaks: true };
      case 'switch':
        return switchOf(this.#parenthesised(), this.#words[this.#at++], readAll);
      case 'try':
      case 'finally':
        return inner();
      case 'function':
        while (!this.isDone && !isBracket(this.#words[this.#at], '{')) this.#at++;
        this.#at++;
        return NOTHING;
      case 'return':
        return { kind: 'return', words: this.#rest() };
      case 'throw':
      case 'goto':
      case 'break':
      case 'continue':
        this.#rest();
        return { kind: first === 'continue' ? 'break' : first };
      default:
        this.#at--;
        return { kind: 'expression', words: this.#rest() };
    }
  }

  #peek(): Word | undefined {
    while (this.#words[this.#at] === '\n') this.#at++;
    return this.#words[this.#at];
  }

  #parenthesised(): readonly Word[] {
    const next = this.#peek();
    if (!isBracket(next, '(')) return [];
    this.#at++;
    return next.words.filter((word) => word !== '\n');
  }

  /** A macro's call may lack its `;`, so a statement also ends before a `return` or an `if`. */
  #rest(): Word[] {
    const words: Word[] = [];
    for (; !this.isDone; this.#at++) {
      const word = this.#words[this.#at]!;
      if (word === 'return' || word === 'if') return words;
      if (word === ';' || word === '\n') break;
      words.push(word);
    }
    this.#at++;
    return words;
  }
}

/** A chain of `if`, each with the rest of the body from its label on. */
function switchOf(
  subject: readonly Word[],
  body: Word | undefined,
  readAll: (words: readonly Word[]) => Statement[],
): Statement {
  const words = isBracket(body, '{') ? body.words : [];
  const from = (label: number): Statement => {
    let inLabel = false;
    const rest = words.slice(label).filter((word) => {
      const wasInLabel = inLabel || word === 'case' || word === 'default';
      inLabel = wasInLabel && word !== ':';
      return !wasInLabel;
    });
    return { kind: 'block', body: readAll(rest), breaks: true };
  };
  const labels = words.flatMap((word, at) => (word === 'case' ? [at] : []));
  if (labels.length > MAX_DEPTH) return { kind: 'goto' };
  return labels.reduceRight(
    (otherwise: Statement, at): Statement => {
      const condition = [...subject, '==', ...words.slice(at + 1, words.indexOf(':', at))];
      return { kind: 'if', condition, then: from(at), otherwise };
    },
    words.includes('default') ? from(words.indexOf('default')) : NOTHING,
  );
}
