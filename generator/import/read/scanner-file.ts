// What reading a scanner is like for both tools: states, definitions and comments.

import type { Span } from '../../model/diagnostic.js';
import { MAX_NFA_STATES, MAX_PATTERN_NESTING, MAX_REPEAT_COUNT } from '../../scanner/limits.js';
import { nfaSize } from '../../scanner/nfa.js';
import { type Commented, ImportError, type Place, placeIn, type SourceFile } from '../log.js';
import { type Code, type Definition, INITIAL, type OldScanner, type ScanRule } from '../model.js';
import { expressionOf } from '../patterns/meaning.js';
import { childrenOf, type Pattern } from '../patterns/pattern.js';

const TOO_DEEP = 'this pattern nests too deeply';

interface Leaf extends Span {
  readonly text: string;
}

export class ScannerFile {
  readonly file: SourceFile;
  readonly header: Commented;
  readonly rules: ScanRule[] = [];
  readonly code: Code[] = [];
  ignoreCase = false;
  #nesting = 0;
  readonly #isInclusive = new Map([[INITIAL, true]]);
  readonly #definitions = new Map<string, Definition & { read(ignoreCase: boolean): Pattern }>();
  readonly #expanded = new Map<string, Pattern>();
  readonly #expanding: string[] = [];
  #comments: string[] = [];
  #last: Commented | undefined;

  constructor(place: Place) {
    this.file = place.file;
    this.header = { place: { ...place, end: place.start }, comments: [] };
  }

  at(span: Span): Place {
    return placeIn(this.file, span);
  }

  codeAt(span: Span): Code {
    return { text: this.file.text.slice(span.start, span.end), place: this.at(span) };
  }

  comment({ text, start }: Leaf): void {
    const last = this.#last;
    if (last && !this.file.text.slice(last.place.end, start).includes('\n')) last.remark = text;
    else this.#comments.push(text);
  }

  /** Hands the comments so far to what stands at this place. */
  commented(span: Span): Commented {
    return { place: this.at(span), comments: this.#comments.splice(0) };
  }

  /** Comments stay with the code that they explain, but for those at the top of the file. */
  addCode(span: Span): void {
    const comments = this.#comments.splice(0);
    const isFirst = this.code.length === 0 && this.#last === undefined;
    if (isFirst) this.header.comments.push(...comments);
    const { text, place } = this.codeAt(span);
    this.code.push({ text: [...(isFirst ? [] : comments), text].join('\n'), place });
  }

  addRule(rule: ScanRule): void {
    this.rules.push(rule);
    this.#last = rule;
  }

  declareStates(names: readonly string[], areInclusive: boolean): void {
    for (const name of names) if (name !== INITIAL) this.#isInclusive.set(name, areInclusive);
  }

  get states(): string[] {
    return [...this.#isInclusive.keys()];
  }

  /** Those that a rule with this prefix, or with none, is active in. */
  statesOf(prefix: Leaf | undefined): string[] {
    if (!prefix) return this.states.filter((state) => this.#isInclusive.get(state));
    const names = prefix.text.match(/[\w*-]+/g)!.map((name) => (name === '0' ? INITIAL : name));
    if (names[0] === '*') return this.states;
    const unknown = names.find((name) => !this.#isInclusive.has(name));
    if (unknown === undefined) return names;
    throw new ImportError(this.at(prefix), `the state '${unknown}' is not declared with %s or %x`);
  }

  define(name: string, span: Span, read: (ignoreCase: boolean) => Pattern): Definition {
    const definition = { ...this.commented(span), name, read };
    this.#definitions.set(name, definition);
    this.#last = definition;
    return definition;
  }

  isDefined(name: string): boolean {
    return this.#definitions.has(name);
  }

  /** What `{name}` stands for. Under other flags than the file's, it is no fragment. */
  expand({ text, ...span }: Leaf, ignoreCase: boolean): Pattern {
    const name = text.slice(1, -1);
    const key = `${name} ${ignoreCase}`;
    const definition = this.#definitions.get(name);
    if (!definition) throw new ImportError(this.at(span), `'${name}' is not defined`);
    if (this.#expanding.includes(name)) {
      throw new ImportError(this.at(span), `the definition of '${name}' contains itself`);
    }
    if (this.#expanding.length > MAX_PATTERN_NESTING) {
      throw new ImportError(this.at(span), 'definitions nest too deeply');
    }
    if (!this.#expanded.has(key)) {
      this.#expanding.push(name);
      const body = this.checkSize(definition.read(ignoreCase), definition.place);
      this.#expanding.pop();
      const isPlain = ignoreCase === this.ignoreCase;
      this.#expanded.set(key, isPlain ? { kind: 'fragment', name, body } : body);
    }
    return this.#expanded.get(key)!;
  }

  /** Reads a group. Those around the use of a definition count towards its nesting. */
  inGroup<Result>({ place }: Commented, read: () => Result): Result {
    if (++this.#nesting > MAX_PATTERN_NESTING) throw new ImportError(place, TOO_DEEP);
    const result = read();
    this.#nesting--;
    return result;
  }

  checkSize(pattern: Pattern, span: Span): Pattern {
    // A group is two levels: its choice, and a sequence in that.
    for (let level = [pattern], depth = 0; level.length > 0; depth++) {
      if (depth > 2 * MAX_PATTERN_NESTING) throw new ImportError(this.at(span), TOO_DEEP);
      level = [...new Set(level.flatMap(childrenOf))];
    }
    if (nfaSize(expressionOf(pattern)) <= MAX_NFA_STATES) return pattern;
    throw new ImportError(this.at(span), 'written out in full, this pattern is too large');
  }

  /** The least and the most times that `*`, `+`, `?` or `{2,5}` repeats. */
  countOf(sign: Leaf): [number, number] {
    const text = { '*': '0,', '+': '1,', '?': '0,1' }[sign.text] ?? sign.text.slice(1, -1);
    const [least, most = least] = text.split(',');
    const [min, max] = [Number(least), most === '' ? Infinity : Number(most)];
    if (min > max) throw new ImportError(this.at(sign), `the count ${sign.text} runs backwards`);
    if ((max === Infinity ? min : max) <= MAX_REPEAT_COUNT) return [min, max];
    throw new ImportError(this.at(sign), `the count ${sign.text} is too large`);
  }

  finish(tool: OldScanner['tool'], takesLongest: boolean): OldScanner {
    const { header, rules, code, states } = this;
    const definitions = [...this.#definitions.values()];
    const closingComments = this.#comments;
    return { tool, header, closingComments, takesLongest, states, definitions, rules, code };
  }
}
