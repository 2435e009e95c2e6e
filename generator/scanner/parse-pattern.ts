// Reads a pattern's structure: alternatives, anchors, groups, repeats and `{Fragment}`s.
// It carries on after a fault, so that one run reports them all.

import { type Span, spellLimit } from '../model/diagnostic.js';
import type { Match, PatternMatch } from '../model/grammar.js';
import { complement, EVERYTHING, LINE_TERMINATORS } from './char-set.js';
import { Cursor, type Tally } from './cursor.js';
import { choice, LINE_END, LINE_START, oneOf, repeat, sequence } from './expression.js';
import type { Expression, Quantifier } from './expression.js';
import { MAX_MATCH_LENGTH, MAX_PATTERN_NESTING, MAX_REPEAT_COUNT } from './limits.js';
import { characterSet, parseCharacter, parseClass } from './parse-characters.js';

export interface Parsed {
  /** Its top-level alternatives. */
  readonly branches: readonly Expression[];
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

type Flags = Pick<PatternMatch, 'ignoreCase' | 'dotAll'>;

/** Stands in for a part that has been reported. */
const FAULTY = sequence([]);
const COUNTS = /\{(\d+)(?:(,)(\d*))?\}/y;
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
  return { branches: [sequence(characters)], nesting: 0 };
}

class PatternParser {
  private readonly cursor: Cursor;
  private readonly surroundings: Surroundings;
  private flags: Flags;
  private openGroups = 0;
  private nesting = 0;

  constructor(pattern: PatternMatch, surroundings: Surroundings) {
    this.cursor = new Cursor(pattern, surroundings.tally);
    this.surroundings = surroundings;
    this.flags = pattern;
  }

  parse(): Parsed | undefined {
    const branches = this.alternatives();
    return this.cursor.faulty ? undefined : { branches, nesting: this.nesting };
  }

  private alternatives(): Expression[] {
    const branches = [this.branch()];
    while (this.cursor.take('|')) branches.push(this.branch());
    return branches;
  }

  private branch(): Expression {
    const { cursor } = this;
    const canAnchor = this.openGroups === 0 && !this.surroundings.isFragment;
    const parts = canAnchor && cursor.take('^') ? [LINE_START] : [];
    while (!this.endsBranch(cursor.peek())) {
      const atLineEnd = canAnchor && this.endsBranch(cursor.peek(1)) && cursor.take('$');
      parts.push(atLineEnd ? LINE_END : this.term());
    }
    return sequence(parts);
  }

  private endsBranch(next: string | undefined): boolean {
    return next === undefined || next === '|' || (next === ')' && this.openGroups > 0);
  }

  private term(): Expression {
    const { cursor } = this;
    const start = cursor.index;
    if (this.quantifier()) {
      const text = cursor.textFrom(start);
      return this.refuse(start, `'${text}' has nothing to repeat; ${escapeHint(text[0]!)}`);
    }
    const atom = this.atom();
    const quantifier = this.quantifier();
    if (!quantifier) return atom;

    const extra = cursor.index;
    if (this.quantifier()) {
      const text = cursor.textFrom(extra);
      this.refuse(extra, `'${text}' follows another repeat; put the first one in parentheses`);
    }
    return repeat(atom, quantifier);
  }

  private quantifier(): Quantifier | undefined {
    const counts = this.counts();
    return counts && { ...counts, lazy: this.cursor.take('?') };
  }

  private counts(): { min: number; max: number } | undefined {
    const { cursor } = this;
    if (cursor.take('*')) return { min: 0, max: Infinity };
    if (cursor.take('+')) return { min: 1, max: Infinity };
    if (cursor.take('?')) return { min: 0, max: 1 };

    const start = cursor.index;
    const counts = cursor.peek() === '{' && cursor.takeMatch(COUNTS);
    if (!counts) return undefined;
    const [text, first, comma, second] = counts;
    const min = Number(first);
    const last = second ? Number(second) : min;
    if (Math.max(min, last) > MAX_REPEAT_COUNT) {
      cursor.report(`a repeat count can be at most ${spellLimit(MAX_REPEAT_COUNT)}`, start);
    } else if (min > last) {
      cursor.report(`the counts in '${text}' run backwards`, start);
    }
    return { min, max: comma && !second ? Infinity : last };
  }

  private atom(): Expression {
    const { cursor, flags } = this;
    const start = cursor.index;
    if (cursor.take('(')) return this.group(start);
    if (cursor.take('[')) return oneOf(parseClass(cursor, flags.ignoreCase));
    if (cursor.take('.')) return oneOf(flags.dotAll ? EVERYTHING : complement(LINE_TERMINATORS));
    const fragment = cursor.peek() === '{' && cursor.takeMatch(FRAGMENT);
    if (fragment) return this.fragment(fragment[1]!, start);
    const fault = this.takeFaultyAtom();
    return fault ? this.refuse(start, fault) : oneOf(parseCharacter(cursor, flags.ignoreCase));
  }

  /** If what comes next can't stand here, skips it and says why. */
  private takeFaultyAtom(): string | undefined {
    const { cursor } = this;
    const next = cursor.peek()!;
    switch (next) {
      case '\\':
        if (cursor.takeMatch(/\\[bB]/y)) {
          return 'word boundaries are not supported; the longest match already keeps words whole';
        }
        if (cursor.takeMatch(/\\(?:[1-9]\d*|k<[^<>]*>)/y)) {
          return 'back-references are not supported, since a scanner remembers no text';
        }
        return undefined;
      case '^':
      case '$': {
        cursor.take(next);
        const edge = next === '^' ? 'start' : 'end';
        const fault = this.surroundings.isFragment
          ? "can't stand in a fragment"
          : `can only ${edge} a pattern or one of its top-level alternatives`;
        return `the anchor '${next}' ${fault}; ${escapeHint(next)}`;
      }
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
    if (!this.canNest(1, open)) return FAULTY;
    if (cursor.take('?')) this.groupPrefix(open);
    this.openGroups++;
    const branches = this.alternatives();
    this.openGroups--;
    this.flags = flags;
    if (!cursor.take(')')) cursor.report("this '(' is never closed", open, open + 1);
    return choice(branches);
  }

  /** What follows `(?`. */
  private groupPrefix(open: number): void {
    const { cursor } = this;
    if (cursor.takeMatch(/<?[=!]/y)) {
      cursor.report('look-around is not supported, since a scanner reads only the token', open);
    } else if (cursor.take('<')) {
      const name = cursor.takeMatch(/([^<>()]*)>/y)?.[1];
      if (name === undefined || !isGroupName(name)) {
        cursor.report("a group's name must be an identifier, as in '(?<name>'", open);
      }
    } else {
      const [text, on = '', off = ''] = cursor.takeMatch(/([ims]*)(?:-([ims]*))?:/y) ?? [];
      const letters = on + off;
      if (text === undefined || text === '-:' || new Set(letters).size < letters.length) {
        cursor.report("a group can start with '(', '(?:', '(?<name>' or flags like '(?i:'", open);
      }
      const isSet = (flag: string, before: boolean): boolean =>
        on.includes(flag) || (before && !off.includes(flag));
      const { ignoreCase, dotAll } = this.flags;
      this.flags = { ignoreCase: isSet('i', ignoreCase), dotAll: isSet('s', dotAll) };
    }
  }

  private fragment(name: string, start: number): Expression {
    const { cursor, surroundings } = this;
    if (!this.canNest(1, start)) return FAULTY;
    const depth = surroundings.depth + this.openGroups + 1;
    const fragment = surroundings.expand(name, cursor.spanFrom(start), depth);
    if (fragment && this.canNest(fragment.nesting + 1, start)) return choice(fragment.branches);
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
