// Works out what a scanner's action does by following every path through its text. Nothing is run.

import { type Code, INITIAL, type OldGrammar, type OldScanner } from '../model.js';
import { decide } from './conditions.js';
import { type Change, describeEffect, type Effect, type Situation } from './effect.js';
import { Returns } from './returns.js';
import { Routines } from './routines.js';
import { MAX_DEPTH, type Statement, statementsIn } from './statements.js';
import { isBracket, joined, spaced, splitAt, unwrapped, type Word } from './words.js';

export interface Understanding {
  readonly effect: Effect;
  /** What the effect leaves out. */
  readonly doubts: readonly string[];
  /** Whether the action has work of the user's own too. */
  readonly doesMore: boolean;
}

interface Path extends Effect {
  readonly stopped: 'break' | 'return' | undefined;
  /** `yytext` was assigned to, so it may no longer be the match. */
  readonly isRewritten?: boolean;
}

const MAX_PATHS = 32;
const MAX_CALL_DEPTH = 3;
const MAX_CALLS = 200;
const MAX_STEPS = 20_000;

const FAILURES = /^(YY_FATAL_ERROR|exit|abort|(\w*_|\w*yy)?error|[a-z]\w*Error)$/;
/** Such as `has_error` and `clearError`. */
const BOOKKEEPING = /^(is|ha[sd]|get|clear|reset)[_A-Z]/;
const READS_ON = 'reads input by itself, which needs a pattern or a mode here';
const OTHER_INPUT = 'changes the input, which a grammar cannot do';
const CHANGES_STACK = /^conditionStack(\.(push|pop|shift|splice)\(|(\.length|\[.*\])?=(?!=))/;
const CHANGES_STATE = /\.(begin|pushState|popState)\(/;
const HIDDEN_CHANGE = "changes the state in a way that can't be followed, so that is left out";
/** flex's functions, and the methods of Jison's lexer, that have no counterpart. */
const DOUBTS: readonly (readonly [RegExp, string])[] = [
  [/^(yymore|\.more)$/, 'adds its text to the next token, which now starts after it'],
  [/^(REJECT|\.reject)$/, 'can pass its text on to another rule, but here it always takes it'],
  [/^yy_set_bol$/, 'says where a line starts, but here `^` holds only after a line break'],
  [/^(input|yyinput|\.input)$/, READS_ON],
  [
    /^(yy_?(switch_to_buffer|scan_\w+|(push|pop)_buffer_state|restart)|\.setInput|\._input)$/,
    OTHER_INPUT,
  ],
];

export class ActionReader {
  readonly routines: Routines;
  readonly #returns: Returns;
  readonly #isJison: boolean;
  #situation!: Situation;
  #doubts = new Set<string>();
  #doesMore = false;
  #calls = 0;
  #steps = 0;
  #nesting = 0;

  constructor(scanner: OldScanner, grammar: OldGrammar) {
    this.routines = new Routines(scanner.code, scanner.tool);
    this.#returns = new Returns(grammar);
    this.#isJison = scanner.tool === 'jison';
  }

  understand({ text }: Code, situation: Situation): Understanding {
    [this.#situation, this.#doubts, this.#doesMore, this.#calls] = [situation, new Set(), false, 0];
    this.#steps = 0;
    const start: Path = {
      outcome: { kind: 'skip' },
      changes: [],
      keeps: undefined,
      stopped: undefined,
    };
    const paths = this.#run(statementsIn(this.routines.wordsOf(text)), [start], 0);

    // The first path is the one on which every unknown test fails.
    const sound = paths.filter(({ outcome }) => outcome.kind !== 'error');
    const effect = sound[0] ?? paths[0]!;
    const others = new Set(sound.map(describeEffect));
    others.delete(describeEffect(effect));
    if (others.size > 0) {
      const [kept, lost] = [describeEffect(effect), [...others].slice(0, 3).join(', or ')];
      this.#doubts.add(`depends on a condition: here it always ${kept}, and never ${lost}`);
    }
    if (sound.length > 0 && sound.length < paths.length) {
      this.#doubts.add('refuses some texts by a condition, which an action must now check');
    }
    return { effect, doubts: [...this.#doubts], doesMore: this.#doesMore || paths.length > 1 };
  }

  #run(statements: readonly Statement[], from: readonly Path[], depth: number): Path[] {
    return statements.reduce(
      (paths: Path[], statement) => {
        const next = paths.flatMap((path) =>
          path.stopped ? [path] : this.#step(statement, path, depth),
        );
        return [...new Map(next.map((path) => [JSON.stringify(path), path])).values()].slice(
          0,
          MAX_PATHS,
        );
      },
      [...from],
    );
  }

  #step(statement: Statement, path: Path, depth: number): Path[] {
    const isTooMuch = ++this.#nesting > MAX_DEPTH || ++this.#steps > MAX_STEPS;
    const paths = this.#follow(isTooMuch ? { kind: 'goto' } : statement, path, depth);
    this.#nesting--;
    return paths;
  }

  #follow(statement: Statement, path: Path, depth: number): Path[] {
    switch (statement.kind) {
      case 'block':
        return this.#run(statement.body, [path], depth).map((end) =>
          statement.breaks && end.stopped === 'break' ? { ...end, stopped: undefined } : end,
        );
      case 'if':
        return this.#expression(statement.condition, path, depth).flatMap((tested) => {
          const { holds, isSure } = decide(statement.condition, this.#situation, this.#top(path));
          const ways = [statement.then, statement.otherwise];
          if (!holds) ways.reverse();
          const isStale = path.isRewritten && /\byytext\b/.test(spaced(statement.condition));
          return ways
            .slice(0, isSure && !isStale ? 1 : 2)
            .flatMap((way) => this.#run([way], [tested], depth));
        });
      case 'goto':
        this.#doubts.add("jumps to code that can't be followed");
        return [{ ...path, stopped: 'return' }];
      case 'break':
        return [{ ...path, stopped: 'break' }];
      case 'throw':
        return [{ ...path, outcome: { kind: 'error' }, stopped: 'return' }];
      default: {
        const choice = asChoice(statement.kind, unwrapped(statement.words));
        if (choice) return this.#step(choice, path, depth);
        if (statement.kind === 'return')
          return this.#return(unwrapped(statement.words), path, depth);
        const paths = this.#expression(statement.words, path, depth);
        const isControl = /^(BEGIN|\w+\.(begin|pushState|popState)\(|yy_(push|pop)_state\()/;
        this.#doesMore ||= statement.words.length > 0 && !isControl.test(joined(statement.words));
        return paths;
      }
    }
  }

  #return(all: readonly Word[], path: Path, depth: number): Path[] {
    const parts = splitAt(all, ',');
    if (parts.length > 1) {
      const steps = parts.map((words, at): Statement => ({
        kind: at < parts.length - 1 ? 'expression' : 'return',
        words,
      }));
      return this.#run(steps, [path], depth);
    }
    const outcome = this.#returns.outcomeOf(all);
    if (outcome.kind === 'text' && path.isRewritten)
      this.#doubts.add('changes yytext and returns it, but here the match itself names the token');
    const [name, list] = all;
    const isCall = all.length === 2 && typeof name === 'string' && isBracket(list, '(');
    this.#doesMore ||= isBracket(all.at(-1), '(');
    const body = isCall && outcome.kind === 'unknown' && this.#bodyOf(name, list.words, depth);
    if (body)
      return this.#run(body, [path], depth + 1).map((end) => ({ ...end, stopped: 'return' }));

    const guess = outcome.kind === 'unknown' ? this.#returns.guess(all) : undefined;
    if (guess?.kind === 'token')
      this.#doubts.add(`returns what a call gives, taken to be ${guess.name}`);
    return this.#expression(all, path, depth).map((end) =>
      end.stopped ? end : { ...end, outcome: guess ?? outcome, stopped: 'return' },
    );
  }

  /** Follows the calls in it, in the order written. */
  #expression(words: readonly Word[], from: Path, depth: number): Path[] {
    let paths = [from];
    for (const [at, word] of words.entries()) {
      paths = paths.flatMap((path) => {
        if (path.stopped) return [path];
        if (isBracket(word, '{')) {
          if (CHANGES_STATE.test(spaced(word.words))) this.#doubts.add(HIDDEN_CHANGE);
          return [path];
        }
        if (typeof word !== 'string') return this.#expression(word.words, path, depth);
        return this.#call(words, at, path, depth);
      });
    }
    return paths;
  }

  #call(words: readonly Word[], at: number, path: Path, depth: number): Path[] {
    const [word, next] = [words[at] as string, words[at + 1]];
    const receiver = words[at - 1] === '.' || words[at - 1] === '->' ? words[at - 2] : undefined;
    const isOwn = this.#isJison ? /^(this|self|that|lexer|yy_)$/.test(String(receiver)) : !receiver;
    const name = !isOwn ? '' : this.#isJison ? `.${word}` : word;
    const isCall = isBracket(next, '(');
    const argument = isCall ? joined(splitAt(next.words, ',')[0]!) : '';
    if (name === 'BEGIN')
      return [this.#change(path, 'switch', isCall ? argument : joined(words.slice(at + 1)))];
    const doubt = DOUBTS.find(([names]) => names.test(name))?.[1];
    if (doubt && (isCall || name === 'REJECT' || name === '._input')) this.#doubts.add(doubt);
    if (name === '.conditionStack' && CHANGES_STACK.test(joined(words.slice(at))))
      this.#doubts.add(HIDDEN_CHANGE);
    if (word === 'yytext' && (next === '=' || next === '+='))
      return [{ ...path, isRewritten: true }];
    if (!isCall) return [path];

    switch (name) {
      case '.begin':
      case '.pushState':
      case 'yy_push_state':
        return [this.#change(path, 'push', argument)];
      case '.popState':
      case 'yy_pop_state':
        return [{ ...path, changes: [...path.changes, { kind: 'pop' }] }];
      case '.less':
      case 'yyless':
        return [this.#keep(path, /^\d{1,3}$/.test(argument) ? Number(argument) : undefined)];
      case '.unput':
      case 'unput': {
        const isFirst = /^(\*yytext|yytext\[0\])$/.test(argument) && this.#situation.isOneCharacter;
        const isAll = argument === 'this.match' || (argument === 'yytext' && !path.isRewritten);
        return [this.#keep(path, (isFirst || isAll) && path.keeps === undefined ? 0 : undefined)];
      }
      case 'yyterminate':
        return [{ ...path, outcome: { kind: 'end' }, stopped: 'return' }];
    }
    if (FAILURES.test(word) && !BOOKKEEPING.test(word) && receiver !== 'console') {
      return [{ ...path, outcome: { kind: 'error' }, stopped: 'return' }];
    }
    const body = !receiver && this.#bodyOf(word, next.words, depth);
    if (!body) return [path];
    // What it returns goes nowhere, and its own checks are the user's business.
    const ends = this.#run(body, [path], depth + 1);
    const sound = ends.filter(({ outcome }) => outcome.kind !== 'error');
    return sound.length > 0
      ? sound.map((end) => ({ ...end, outcome: path.outcome, stopped: undefined }))
      : ends;
  }

  #bodyOf(name: string, list: readonly Word[], depth: number): Statement[] | undefined {
    const body =
      depth < MAX_CALL_DEPTH && this.#calls < MAX_CALLS && this.routines.call(name, list);
    if (body) this.#calls++;
    return body ? statementsIn(body) : undefined;
  }

  #change(path: Path, kind: 'push' | 'switch', argument: string): Path {
    const state = argument === '0' ? INITIAL : argument.replace(/^(["'`])(.*)\1$/, '$2');
    if (this.#situation.states.includes(state)) {
      return { ...path, changes: [...path.changes, { kind, state }] };
    }
    this.#doubts.add(
      `enters the state ${argument}, which is none that is declared, so here it stays`,
    );
    return path;
  }

  #keep(path: Path, keeps: number | undefined): Path {
    if (keeps !== undefined) return { ...path, keeps };
    this.#doubts.add('gives back other text than its whole match; end the pattern in a look-ahead');
    return path;
  }

  #top({ changes }: Path): string | undefined {
    const last: Change | undefined = changes.at(-1);
    if (!last) return this.#situation.state;
    return last.kind === 'pop' ? undefined : last.state;
  }
}

/** `a ? b : c` as an `if`, and likewise `a && b` and `a || b` where the value is not used. */
function asChoice(kind: 'expression' | 'return', words: readonly Word[]): Statement | undefined {
  const part = (from: number, to?: number): Statement => ({ kind, words: words.slice(from, to) });
  const question = words.indexOf('?');
  let open = 0;
  const colon = words.findIndex(
    (word) => (word === '?' && !++open) || (word === ':' && --open === 0),
  );
  if (question >= 0 && colon > question) {
    const condition = words.slice(0, question);
    return { kind: 'if', condition, then: part(question + 1, colon), otherwise: part(colon + 1) };
  }
  const at = words.findLastIndex((word) => word === '&&' || word === '||');
  if (at < 0 || kind === 'return') return undefined;
  const [then, otherwise] =
    words[at] === '&&' ? [part(at + 1), part(0, 0)] : [part(0, 0), part(at + 1)];
  return { kind: 'if', condition: words.slice(0, at), then, otherwise };
}
