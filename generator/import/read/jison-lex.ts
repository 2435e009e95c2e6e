// Reads a scanner as Jison 0.4 does. It pastes the parts of a pattern into one RegExp, so a sign
// after a string repeats only the string's last character.

import { type Nodes, parse } from '../../../generated/jison-lex.js';
import { type Commented, ImportError, type Log, type Place } from '../log.js';
import type { OldScanner } from '../model.js';
import { setOf } from '../patterns/meaning.js';
import { ahead, BOUNDARY, characterClass, choice, EMPTY, INPUT_END } from '../patterns/pattern.js';
import { literal, type Pattern, repeat, sequence, WORD_CHARACTER } from '../patterns/pattern.js';
import { readClass, unescape } from './characters.js';
import { ScannerFile } from './scanner-file.js';
import { parseWith } from './syntax.js';

type Term = Nodes['sequence']['terms'][number];

/** They change nothing that is matched. */
const HARMLESS_OPTIONS = ['flex', 'case-insensitive', 'ranges', 'backtrack_lexer'];
const ENDS_IN_ESCAPE = /\\([rfntvsb]|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}|[0-7]{1,3})$/;

export function readJisonLex(place: Place, log: Log): OldScanner {
  return new JisonLexReader(place, log).read(place);
}

class JisonLexReader {
  readonly #file: ScannerFile;
  readonly #log: Log;
  #takesLongest = false;

  constructor(place: Place, log: Log) {
    this.#file = new ScannerFile(place);
    this.#log = log;
  }

  read({ start, end }: Place): OldScanner {
    const file = this.#file;
    // Blanks stand for what comes before the section, so that offsets are the file's.
    const text = `${' '.repeat(start)}${file.file.text.slice(start, end)}\n`;
    const { head, body, epilogue } = parseWith(parse, text, file.file);
    const options = head.filter(
      (item) => item.type === 'Directive' && /^%options\b/.test(item.text),
    );
    for (const [at, item] of [...head, ...body].entries()) {
      if (item.type === 'Comment') file.comment(item);
      else if (item.type === 'Verbatim') file.addCode(item);
      else if (item.type === 'Directive') this.#directive(item, item === options.at(-1));
      else if (item.type === 'rule') this.#rule(item);
      else {
        // Jison finishes a definition only on seeing the next, and knows the options up to there.
        const next = head.slice(at + 1).find((later) => later.type === 'definition');
        const knowsOptions = options.every((line) => line.start < (next?.start ?? end));
        const definition = file.define(item.name.text, item, () =>
          this.#whole(item.pattern, definition, !(knowsOptions && this.#takesLongest)),
        );
        definition.remark = /\s(\/\*((?!\*\/).)*\*\/|\/\/.*)\s*$/.exec(file.codeAt(item).text)?.[1];
      }
    }
    if (epilogue) file.addCode({ start: epilogue.start + 2, end });
    if (this.#takesLongest) {
      const { place } = file.header;
      const comments = [
        '// With `%options flex`, Jison prints text that no rule matches, and reads on.',
      ];
      const [states, action] = [file.statesOf(undefined), { text: '', place }];
      file.addRule({
        place,
        comments,
        states,
        pattern: characterClass('.'),
        action,
        isDefault: true,
      });
    }
    return file.finish('jison', this.#takesLongest);
  }

  #directive(directive: Nodes['Directive'], isLastOptions: boolean): void {
    const file = this.#file;
    const [name, ...words] = directive.text
      .replace(/\/\*.*|\/\/.*/, '')
      .trim()
      .split(/\s+/);
    const warn = (message: string): void =>
      this.#log.warn(file.header, message, file.at(directive));
    if (name === '%s' || name === '%x') return file.declareStates(words, name === '%s');
    if (name !== '%options') return warn(`unknown directive ${name} is left out`);
    if (!isLastOptions)
      return warn('Jison heeds only the last %options line, so this one is left out');
    this.#takesLongest = words.includes('flex');
    file.ignoreCase = words.includes('case-insensitive');
    for (const word of words) {
      if (!HARMLESS_OPTIONS.includes(word)) warn(`unknown option '${word}' is left out`);
    }
  }

  #rule(rule: Nodes['rule']): void {
    const file = this.#file;
    const commented = file.commented({ start: rule.start, end: rule.action.end });
    const pattern = atTokenStart(this.#whole(rule.pattern, commented, !this.#takesLongest));
    const { text, place } = file.codeAt(rule.action);
    const action = { text: text.replace(/^%\{([^]*)%\}$/, '$1'), place };
    const states = file.statesOf(rule.states);
    file.addRule({ ...commented, states, pattern: file.checkSize(pattern, rule), action });
  }

  /** A pattern that ends in a letter or a digit gets a `\b`, unless that ends an escape. */
  #whole(node: Nodes['choice'], owner: Commented, addsBoundary: boolean): Pattern {
    const options = this.#options(node, owner);
    const last = node.options.at(-1)!;
    const term = last.type === 'sequence' && last.terms.findLast((each) => !isStray(each));
    const atom = term && term.type === 'repeat' && term.signs.length === 0 && term.body;
    const text = atom && /^(Word|Quoted|Escape)$/.test(atom.type) && 'text' in atom && atom.text;
    const ending = text && text.replace(/^(["'])(.*)\1$/, '$2');
    if (addsBoundary && ending && /\w$/.test(ending) && !ENDS_IN_ESCAPE.test(ending)) {
      options.push(sequence([options.pop()!, BOUNDARY]));
    }
    return choice(options);
  }

  #options({ options }: Nodes['choice'], owner: Commented): Pattern[] {
    return options.map((option) =>
      option.type === 'sequence'
        ? this.#file.inGroup(owner, () =>
            sequence(
              option.terms.reduce((before: Pattern[], term) => this.#add(before, term, owner), []),
            ),
          )
        : EMPTY,
    );
  }

  #add(before: Pattern[], term: Term, owner: Commented): Pattern[] {
    if (term.type === 'context') {
      return [...before, ahead(sequence(this.#add([], term.body, owner)), term.sign.text === '/')];
    }
    const atoms = [...before, ...this.#atoms(term.body, owner)];
    if (term.signs.length === 0) return joinSurrogates(atoms);
    const [sign, ...others] = term.signs;
    const lazy = others[0]?.text === '?';
    const [last, extra] = [atoms.pop(), others[Number(lazy)]];
    if (!last || extra) {
      const culprit = extra ?? sign!;
      throw new ImportError(this.#file.at(culprit), `'${culprit.text}' has nothing to repeat`);
    }
    return [...atoms, repeat(last, ...this.#file.countOf(sign!), lazy)];
  }

  #atoms(atom: Nodes['repeat']['body'], owner: Commented): Pattern[] {
    const file = this.#file;
    const characters = (text: string): Pattern[] =>
      Array.from(text, (character) => literal(character, file.ignoreCase));
    switch (atom.type) {
      case '.':
        return [characterClass('.')];
      case '^':
        return [TOKEN_START];
      case '$':
      case '<<EOF>>':
        return [INPUT_END];
      case 'Word':
        return characters(atom.text);
      case 'Quoted':
        return characters(unquote(atom.text));
      case 'Class':
        return [readClass(file.at(atom), 'jison', file.ignoreCase).pattern];
      case 'Escape':
        if (/^\\[dsw]$/i.test(atom.text)) return [characterClass(atom.text)];
        if (/^\\b$/i.test(atom.text))
          return [atom.text === '\\b' ? BOUNDARY : { kind: 'anchor', text: '\\B' }];
        return characters(unescape(atom.text, 'jison'));
      case 'Reference':
        if (file.isDefined(atom.text.slice(1, -1))) return [file.expand(atom, file.ignoreCase)];
        this.#log.warn(
          owner,
          `${atom.text} is not defined, so it matches that text`,
          file.at(atom),
        );
        return characters(atom.text);
      case 'Stray':
        this.#log.warn(
          owner,
          `Jison 0.4 ignores a '${atom.text}' with no quotes or backslash, so it is left out`,
          file.at(atom),
        );
        return [];
      case 'group': {
        const body = choice(this.#options(atom.body, owner));
        return [/[=!]/.test(atom.open.text) ? ahead(body, atom.open.text === '(?=') : body];
      }
    }
  }
}

function isStray(term: Term): boolean {
  return term.type === 'repeat' && term.body.type === 'Stray' && term.signs.length === 0;
}

/** A string's only escapes are its quote, `\\` and `\u`. */
function unquote(quoted: string): string {
  return quoted
    .slice(1, -1)
    .replaceAll(`\\${quoted[0]}`, quoted[0]!)
    .replaceAll('\\\\', '\\')
    .replace(/\\u[\da-fA-F]{4}/g, (escape) => unescape(escape, 'jison'));
}

/** Stands for `^` until `atTokenStart` has seen where it is. */
const TOKEN_START: Pattern = { kind: 'anchor', text: '^' };

/** Jison cuts off what it has read, so at a token's start `^` holds and no letter comes before. */
function atTokenStart(pattern: Pattern): Pattern {
  if (pattern === TOKEN_START) return EMPTY;
  if (pattern === BOUNDARY) return ahead(WORD_CHARACTER);
  if (pattern.kind === 'choice') {
    const parts = pattern.parts.map(atTokenStart);
    return parts.every((part, at) => part === pattern.parts[at]) ? pattern : choice(parts);
  }
  if (pattern.kind === 'fragment') {
    const body = atTokenStart(pattern.body);
    return body === pattern.body ? pattern : body;
  }
  if (pattern.kind !== 'sequence' || pattern === EMPTY) return pattern;
  const [first, ...rest] = pattern.parts;
  const isLetter = rest[0]?.kind === 'character' && /\w/.test(rest[0].character);
  if (first === TOKEN_START || (first === BOUNDARY && isLetter))
    return atTokenStart(sequence(rest));
  const start = atTokenStart(first!);
  return start === first ? pattern : sequence([start, ...rest]);
}

/** Makes one range of code points of the last two atoms, if they are a pair's halves. */
function joinSurrogates(atoms: Pattern[]): Pattern[] {
  const [high, low] = atoms.slice(-2).map(setOf);
  if (high?.length !== 2 || low?.length !== 2) return atoms;
  const isWithin = ([from, to]: readonly number[], start: number): boolean =>
    from! >= start && to! <= start + 0x400;
  const isRange = high[1]! - high[0]! === 1 || low[1]! - low[0]! === 0x400;
  if (!isWithin(high, 0xd800) || !isWithin(low, 0xdc00) || !isRange) return atoms;
  const [first, last] = [0, 1].map((end) =>
    String.fromCharCode(high[end]! - end, low[end]! - end)
      .codePointAt(0)!
      .toString(16),
  );
  return [...atoms.slice(0, -2), characterClass(`[\\u{${first}}-\\u{${last}}]`)];
}
