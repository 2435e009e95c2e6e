// The macros and functions of a scanner's file, since an action may leave its work to one.

import type { Code, Tool } from '../model.js';
import { isBracket, spaced, splitAt, substituted, type Word, wordsOf } from './words.js';

export interface Routine {
  readonly parameters: readonly string[];
  readonly body: readonly Word[];
}

const MAX_MACRO_DEPTH = 5;
const MACRO = /^#\s*define\s+(\w+)(?:\(([^)]*)\))?([^]*)/;
const COMMENT = /("(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*')|\/\/.*|\/\*[^]*?\*\//g;
const DIRECTIVE = /^[ \t]*#(?:\\\n|.)*/gm;
/** flex's own, which a file may define anew to no other end. */
const BUILT_IN = /^(BEGIN|ECHO|REJECT|yyterminate|yyerror|yyless|YY_\w+)$/;
/** flex runs them before the first token, and around each action. */
const HOOKS = /^YY_(USER_INIT|USER_ACTION|BREAK)$/;

const STEERING: Record<Tool, RegExp> = {
  bison: /\bBEGIN[ (](?!INITIAL|0)|\byy_push_state\(/,
  jison: /\.(begin|pushState)\(/,
};

export class Routines {
  readonly #macros = new Map<string, Routine & { hasParameters: boolean }>();
  readonly #functions = new Map<string, Routine>();
  readonly #called = new Set<string>();
  readonly #tool: Tool;

  constructor(code: readonly Code[], tool: Tool) {
    this.#tool = tool;
    for (const { text } of code) {
      if (tool === 'bison') this.#findMacros(text);
      this.#findFunctions(this.#outline(text));
    }
  }

  /** With macros expanded. */
  wordsOf(code: string): Word[] {
    if (this.#tool === 'jison') return wordsOf(code, true);
    return this.#expand(wordsOf(code.replace(DIRECTIVE, asStatement), false), 0);
  }

  /** The body of a function, with these arguments in it. */
  call(name: string, list: readonly Word[]): Word[] | undefined {
    const routine = this.#functions.get(name);
    this.#called.add(name);
    return routine && bodyOf(routine, list);
  }

  /** Whether it gives a token or leaves the first state, other than in a function that was called. */
  steersUncalled({ text }: Code): boolean {
    const words = this.#outline(text).filter(
      (_, at, all) => !this.#called.has(String(all[at - 2])),
    );
    const hooks = directivesIn(text)
      .map((line) => MACRO.exec(line))
      .flatMap((macro) => (macro && HOOKS.test(macro[1]!) ? this.wordsOf(macro[3]!) : []));
    return (
      words.includes('return') ||
      STEERING[this.#tool].test(spaced(words)) ||
      /\b(return|BEGIN|yy_(push|pop)_state)\b/.test(spaced(hooks))
    );
  }

  /** The words of a prologue or an epilogue. */
  #outline(text: string): Word[] {
    const bare = text.replace(/^%(top\s*)?\{|%\}$|^%option.*/gm, '');
    return this.wordsOf(
      this.#tool === 'bison' ? withoutComments(bare).replace(DIRECTIVE, '') : bare,
    );
  }

  /** Of several definitions, the one counts that a build with no `-D` would see. */
  #findMacros(text: string): void {
    /** For each open `#if`, which of its branches so far hold. */
    const open: boolean[][] = [];
    for (const line of directivesIn(text)) {
      const [, kind, condition] = /^#\s*(\w*)([^]*)/.exec(line)!;
      if (/^(if|el)/.test(kind!)) {
        if (kind!.startsWith('if')) open.push([]);
        const [subject = ''] = /\w+(?=\W*$)/.exec(condition!) ?? [];
        const isSet = subject === '1' || this.#macros.has(subject);
        const isNegated = kind === 'ifndef' || /^\s*!/.test(condition!);
        open.at(-1)?.push(!open.at(-1)!.includes(true) && (kind === 'else' || isSet !== isNegated));
      } else if (kind === 'endif') open.pop();

      const [, name, list, body] = MACRO.exec(line) ?? [];
      if (!name || BUILT_IN.test(name)) continue;
      if (this.#macros.has(name) && !open.every((branches) => branches.at(-1))) continue;
      this.#macros.set(name, {
        parameters: list?.split(',').map((parameter) => parameter.trim()) ?? [],
        body: wordsOf(body!, false),
        hasParameters: list !== undefined,
      });
    }
  }

  #findFunctions(words: readonly Word[]): void {
    for (const [at, word] of words.entries()) {
      const [list, body] = [words[at + 1], words[at + 2]];
      if (!isBracket(list, '(') || !isBracket(body, '{')) continue;
      const name = word === 'function' && words[at - 1] === '=' ? words[at - 2] : word;
      if (typeof name !== 'string' || BUILT_IN.test(name)) continue;
      const parameters = splitAt(list.words, ',').map((words) => String(words.at(-1)));
      this.#functions.set(name, { parameters, body: body.words });
    }
  }

  #expand(words: readonly Word[], depth: number): Word[] {
    const expanded: Word[] = [];
    for (let at = 0; at < words.length; at++) {
      const [word, next] = [words[at]!, words[at + 1]];
      const macro = typeof word === 'string' && depth < MAX_MACRO_DEPTH && this.#macros.get(word);
      if (typeof word !== 'string')
        expanded.push({ ...word, words: this.#expand(word.words, depth) });
      // A number may be a token's.
      else if (!macro || /^\d+$/.test(macro.body.join())) expanded.push(word);
      else if (!macro.hasParameters) expanded.push(...this.#expand(macro.body, depth + 1));
      else if (!isBracket(next, '(')) expanded.push(word);
      else {
        expanded.push(...this.#expand(pasted(bodyOf(macro, next.words)), depth + 1));
        at++;
      }
    }
    return expanded;
  }
}

function withoutComments(code: string): string {
  return code.replace(COMMENT, (_, quoted: string | undefined) => quoted ?? ' ');
}

function directivesIn(code: string): string[] {
  return Array.from(withoutComments(code).matchAll(DIRECTIVE), ([line]) => line.trim());
}

/** `#if` is a condition like any other. The other directives do nothing. */
function asStatement(directive: string): string {
  const [, name = '', condition] = /#\s*(\w*)(.*)/.exec(directive)!;
  const test = `if (${name === 'ifndef' ? '!' : ''}${condition}\n) {`;
  if (name.startsWith('if')) return test;
  return (
    new Map([
      ['elif', `} else ${test}`],
      ['else', '} else {'],
      ['endif', '}'],
    ]).get(name) ?? ''
  );
}

function bodyOf({ parameters, body }: Routine, list: readonly Word[]): Word[] {
  const values = splitAt(list, ',');
  return substituted(body, new Map(parameters.map((name, at) => [name, values[at] ?? []])));
}

/** Does what `##` does. */
function pasted(words: readonly Word[]): Word[] {
  const result: Word[] = [];
  for (const word of words) {
    const isPasted = typeof word === 'string' && result.at(-1) === '#' && result.at(-2) === '#';
    if (isPasted) result.push(String(result.splice(-3)[0]) + word);
    else result.push(typeof word === 'string' ? word : { ...word, words: pasted(word.words) });
  }
  return result;
}
