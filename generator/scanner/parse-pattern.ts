// Reads a pattern's structure: alternatives, assertions, groups, repeats and `{Fragment}`s.
// It carries on after a fault, so that one run reports them all.

import { type Span, spellLimit } from '../model/diagnostic.js';
import type { Match, PatternMatch } from '../model/grammar.js';
import { complement, EVERYTHING, LINE_TERMINATORS } from './char-set.js';
import { Cursor, type Tally } from './cursor.js';
import {
  choice,
  INPUT_END,
  LINE_END,
  LINE_START,
  lookAhead,
  oneOf,
  repeat,
  sequence,
  wordBoundary,
} from './expression.js';
import type { Expression } from './expression.js';
import { MAX_MATCH_LENGTH, MAX_PATTERN_NESTING } from './limits.js';
import { characterSet, parseCharacter, parseClass, wordSet } from './parse-characters.js';
import { parseQuantifier } from './parse-quantifier.js';

/** A `(?<name>…)` or a `\k<name>`. */
export interface NamedPart {
  readonly kind: 'group' | 'reference';
  readonly name: string;
  readonly span: Span;
  /** Which term of its alternative it is, if it stands bare at the top level of a token. */
  term?: number;
}

export interface Term {
  readonly expression: Expression;
  readonly text: string;
}

export interface Parsed {
  /** Its top-level alternatives. */
  readonly branches: readonly Expression[];
  /** What a pattern is a sequence of. None if it has several alternatives. */
  readonly terms: readonly Term[];
  /** With those in its fragments. */
  readonly named: readonly NamedPart[];
  /** How deep its groups and fragments go. */
  readonly nesting: number;
}

export interface Surroundings {
  readonly tally: Tally;
  /** How many groups and fragments enclose the pattern. */
  readonly depth: number;
  readonly isFragment: boolean;
  /** Gives `undefined` for a fault that it has reported. */
  expand(name: string, span: Span, depth: number): Parsed | undefined;
}

type Flags = Pick<PatternMatch, 'ignoreCase' | 'dotAll'> & { readonly multiline: boolean };

/** Stands in for a part that has been reported. */
const FAULTY = sequence([]);
const FRAGMENT = /\{([A-Za-z_\x80-\uffff][\w\x80-\uffff]*)\}/y;

/** Gives `undefined` after reporting a fault. */
export function parseMatch(match: Match, surroundings: Surroundings): Parsed | undefined {
  if ((match.kind === 'pattern' ? match.source : match.text).length > MAX_MATCH_LENGTH) {
    const message = `a ${match.kind} can be at most ${spellLimit(MAX_MATCH_LENGTH)} characters long`;
    surroundings.tally.diagnostics.push({ severity: 'error', message, span: match.span });
    surroundings.tally.cutShort = true;
    return undefined;
  }
  if (match.kind === 'pattern') return new PatternParser(match, surroundings).parse();
  const characters = Array.from(match.text, (character) =>
    oneOf(characterSet(character.codePointAt(0)!, match.ignoreCase)),
  );
  return { branches: [sequence(characters)], terms: [], named: [], nesting: 0 };
}

export function sequenceOf(terms: readonly Term[]): Expression {
  return sequence(terms.map(({ expression }) => expression));
}

class PatternParser {
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  private flags: Flags;
  private readonly named: NamedPart[] = [];
  private readonly fragments = new Set<string>();
  private terms: Term[] = [];
  private openGroups = 0;
  private nesting = 0;

  constructor(pattern: PatternMatch, surroundings: Surroundings) {
    this.cursor = new Cursor(pattern, surroundings.tally);
    this.surroundings = surroundings;
    this.flags = { ...pattern, multiline: true };
  }

  parse(): Parsed | undefined {
    const branches = this.alternatives();
    const { nesting } = this;
    const terms = branches.length === 1 ? this.terms : [];
    const named = [...new Set(this.named)];
    return this.cursor.faulty ? undefined : { branches, terms, named, nesting };
  }

  private alternatives(): Expression[] {
    const branches = [this.branch()];
    while (this.cursor.take('|')) branches.push(this.branch());
    return branches;
  }

  private branch(): Expression {
    const { cursor } = this;
    const isTop = this.openGroups === 0 && !this.surroundings.isFragment;
    const terms: Term[] = [];
    while (!this.endsBranch(cursor.peek())) {
      const start = cursor.index;
      const expression = this.assertion() ?? this.term();
      terms.push({ expression, text: cursor.textFrom(start) });
      const [last, span] = [this.named.at(-1), cursor.spanFrom(start)];
      if (isTop && last?.span.start === span.start && last.span.end === span.end) {
        last.term = terms.length - 1;
      }
    }
    this.terms = terms;
    return sequenceOf(terms);
  }

  private endsBranch(next: string | undefined): boolean {
    return next === undefined || next === '|' || (next === ')' && this.openGroups > 0);
  }

  /** A term that reads nothing, and so can't be repeated. */
  private assertion(): Expression | undefined {
    const { cursor, flags } = this;
    const start = cursor.index;
    if (cursor.take('$')) return flags.multiline ? LINE_END : INPUT_END;
    if (cursor.take('^')) {
      if (flags.multiline) return LINE_START;
      return this.refuse(start, "'^' can only mean the start of a line, so it needs the flag 'm'");
    }
    if (cursor.take('\\b')) return wordBoundary(wordSet(flags.ignoreCase), true);
    if (cursor.take('\\B')) return wordBoundary(wordSet(flags.ignoreCase), false);
    if (cursor.take('(?=')) return lookAhead(this.groupBody(start), true);
    if (cursor.take('(?!')) return lookAhead(this.groupBody(start), false);
    return undefined;
  }

  private term(): Expression {
    const { cursor } = this;
    const start = cursor.index;
    if (parseQuantifier(cursor)) {
      const text = cursor.textFrom(start);
      return this.refuse(start, `'${text}' has nothing to repeat; ${escapeHint(text[0]!)}`);
    }
    const atom = this.atom();
    const quantifier = parseQuantifier(cursor);
    if (!quantifier) return atom;

    const extra = cursor.index;
    if (parseQuantifier(cursor)) {
      const text = cursor.textFrom(extra);
      this.refuse(extra, `'${text}' follows another repeat; put the first one in parentheses`);
    }
    return repeat(atom, quantifier);
  }

  private atom(): Expression {
    const { cursor, flags } = this;
    const start = cursor.index;
    if (cursor.take('(')) return this.group(start);
    if (cursor.take('[')) return oneOf(parseClass(cursor, flags.ignoreCase));
    if (cursor.take('.')) return oneOf(flags.dotAll ? EVERYTHING : complement(LINE_TERMINATORS));
    const fragment = cursor.peek() === '{' && cursor.takeMatch(FRAGMENT);
    if (fragment) return this.fragment(fragment[1]!, start);
    if (cursor.take('\\k')) return this.reference(start);
    const fault = this.takeFaultyAtom();
    return fault ? this.refuse(start, fault) : oneOf(parseCharacter(cursor, flags.ignoreCase));
  }

  /** If what comes next can't stand here, skips it and says why. */
  private takeFaultyAtom(): string | undefined {
    const { cursor } = this;
    const next = cursor.peek()!;
    switch (next) {
      case '\\':
        if (!cursor.takeMatch(/\\[1-9]\d*/y)) return undefined;
        return "numbered back-references are not supported; '\\k<name>' repeats a group of an earlier token";
      case '{':
        cursor.takeMatch(/\{(?:[^{}()[\]|\\]*\})?/y);
        return `'{' must start a count like {2,5} or a fragment like {Name}; ${escapeHint(next)}`;
      case ')':
      case ']':
      case '}':
        cursor.take(next);
        return `this '${next}' closes nothing; ${escapeHint(next)}`;
      default:
        return undefined;
    }
  }

  private group(open: number): Expression {
    const { cursor, flags } = this;
    const name = cursor.take('?') ? this.groupPrefix(open) : undefined;
    const body = this.groupBody(open);
    this.flags = flags;
    if (name !== undefined) this.named.push({ kind: 'group', name, span: cursor.spanFrom(open) });
    return body;
  }

  private groupBody(open: number): Expression {
    const { cursor } = this;
    if (!this.canNest(1, open)) return FAULTY;
    this.openGroups++;
    const branches = this.alternatives();
    this.openGroups--;
    if (!cursor.take(')')) cursor.report("this '(' is never closed", open, open + 1);
    return choice(branches);
  }

  /** Reads what follows `(?`, and gives the group's name if it has one. */
  private groupPrefix(open: number): string | undefined {
    const { cursor } = this;
    if (cursor.takeMatch(/<[=!]/y)) {
      cursor.report('look-behind is not supported; a mode can tell what came before', open);
    } else if (cursor.take('<')) {
      const name = cursor.takeMatch(/([^<>()]*)>/y)?.[1];
      if (name !== undefined && isGroupName(name)) return name;
      cursor.report("a group's name must be an identifier, as in '(?<name>'", open);
    } else {
      const [text, on = '', off = ''] = cursor.takeMatch(/([ims]*)(?:-([ims]*))?:/y) ?? [];
      const letters = on + off;
      if (text === undefined || text === '-:' || new Set(letters).size < letters.length) {
        cursor.report(
          "a group can start with '(', '(?:', '(?=', '(?!', '(?<name>' or flags like '(?i:'",
          open,
        );
      }
      const isSet = (flag: string, before: boolean): boolean =>
        on.includes(flag) || (before && !off.includes(flag));
      const { ignoreCase, dotAll, multiline } = this.flags;
      this.flags = {
        ignoreCase: isSet('i', ignoreCase),
        dotAll: isSet('s', dotAll),
        multiline: isSet('m', multiline),
      };
    }
    return undefined;
  }

  /** Reads what follows `\k`. The text that it stands for is no part of the tree. */
  private reference(start: number): Expression {
    const { cursor } = this;
    const name = cursor.takeMatch(/<([^<>()]*)>/y)?.[1];
    if (name === undefined || !isGroupName(name)) {
      return this.refuse(start, "'\\k' needs a group's name, as in '\\k<name>'");
    }
    this.named.push({ kind: 'reference', name, span: cursor.spanFrom(start) });
    return sequence([]);
  }

  private fragment(name: string, start: number): Expression {
    const { cursor, surroundings } = this;
    if (!this.canNest(1, start)) return FAULTY;
    const depth = surroundings.depth + this.openGroups + 1;
    const fragment = surroundings.expand(name, cursor.spanFrom(start), depth);
    if (fragment && this.canNest(fragment.nesting + 1, start)) {
      if (!this.fragments.has(name)) for (const part of fragment.named) this.named.push(part);
      this.fragments.add(name);
      return choice(fragment.branches);
    }
    cursor.faulty = true;
    return FAULTY;
  }

  private canNest(levels: number, start: number): boolean {
    this.nesting = Math.max(this.nesting, this.openGroups + levels);
    if (this.surroundings.depth + this.nesting <= MAX_PATTERN_NESTING) return true;
    this.refuse(start, `groups and fragments can nest at most ${MAX_PATTERN_NESTING} deep`);
    this.cursor.abandon();
    return false;
  }

  private refuse(start: number, message: string): Expression {
    this.cursor.report(message, start);
    return FAULTY;
  }
}

function escapeHint(character: string): string {
  return `write '\\${character}' to match the character`;
}

function isGroupName(name: string): boolean {
  try {
    new RegExp(`(?<${name}>)`, 'u');
    return true;
  } catch {
    return false;
  }
}
