// Reads a scanner as flex does.

import { type Nodes, parse } from '../../../generated/flex.js';
import { complement, intersection } from '../../scanner/char-set.js';
import { spellSet } from '../../scanner/lazy/spell-set.js';
import { type Commented, ImportError, type Log, type Place } from '../log.js';
import type { Code, OldScanner } from '../model.js';
import { setOf } from '../patterns/meaning.js';
import { ahead, ANY, characterClass, choice, literal, repeat } from '../patterns/pattern.js';
import { NOTHING, type Pattern, sequence } from '../patterns/pattern.js';
import { readClass, unescape } from './characters.js';
import { ScannerFile } from './scanner-file.js';
import { parseWith } from './syntax.js';

interface Flags {
  readonly ignoreCase: boolean;
  readonly dotAll: boolean;
}

type Item = Nodes['file']['body'][number] | Nodes['file']['head'][number];

/** They size tables or name C's variables. */
const HARMLESS = /^%([aeknop]\s*\d+|array|pointer)\s*$/;
const BYTES = 'PBNF reads characters, not bytes, so a byte above 127 here matches other text';

export function readFlex(place: Place, log: Log): OldScanner {
  return new FlexReader(place, log).read();
}

class FlexReader {
  readonly #file: ScannerFile;
  readonly #log: Log;
  #hasDefaultRule = true;
  /** Rules whose action is `|` wait for the next one's. */
  #waiting: ((action: Code) => void)[] = [];

  constructor(place: Place, log: Log) {
    this.#file = new ScannerFile(place);
    this.#log = log;
  }

  read(): OldScanner {
    const file = this.#file;
    const { head, body, epilogue, end } = parseWith(parse, `${file.file.text}\n`, file.file);
    for (const item of [...head, ...body]) this.#item(item, undefined);
    if (this.#waiting.length > 0) {
      const at = file.at(body.findLast(({ type }) => type === 'rule' || type === 'scope')!);
      throw new ImportError(at, "no rule follows the action '|'");
    }
    if (epilogue) file.addCode({ start: epilogue.start + 2, end });
    if (this.#hasDefaultRule) {
      const { place } = file.header;
      const comments = ['// flex copies text that no rule matches to its output, and reads on.'];
      const [states, action] = [file.states, { text: '', place }];
      file.addRule({ place, comments, states, pattern: ANY, action, isDefault: true });
    }
    return file.finish('bison', true);
  }

  #item(item: Item, scope: readonly string[] | undefined): void {
    const file = this.#file;
    switch (item.type) {
      case 'Comment':
        return file.comment(item);
      case 'Verbatim':
        return file.addCode(item);
      case 'code':
        return /^(\/\/.*|\/\*((?!\*\/)[^])*\*\/\s*)$/.test(item.text)
          ? file.comment(item)
          : file.addCode(item);
      case 'Directive':
        return this.#directive(item);
      case 'definition': {
        const { name, pattern, comment } = item;
        const definition = file.define(name.text, { ...item, end: pattern.end }, (ignoreCase) => {
          const { head, context } = this.#anchored(pattern, ignoreCase, definition);
          return context ? sequence([head, ahead(context)]) : head;
        });
        definition.remark = comment?.text;
        return;
      }
      case 'scope':
        for (const inner of item.body) {
          this.#item(inner, [...(scope ?? []), ...file.statesOf(item.states)]);
        }
        return;
      case 'rule':
        return this.#rule(item, scope);
    }
  }

  #directive(directive: Nodes['Directive']): void {
    const file = this.#file;
    const text = directive.text.replace(/\/\*.*|\/\/.*/, '');
    const [name = '', ...words] = text.trim().split(/[\s,]+/);
    if (/^%[sx]/i.test(name)) return file.declareStates(words, /^%s/i.test(name));
    if (name !== '%option' && !HARMLESS.test(text)) {
      this.#log.warn(file.header, `unknown directive ${name} is left out`, file.at(directive));
    }
    for (const word of name === '%option' ? words : []) {
      const [option, isOn] = [word.replace(/^no/, ''), !word.startsWith('no')];
      if (/^case(less|-insensitive)$/.test(option)) file.ignoreCase = isOn;
      if (/^case(ful|-sensitive)$/.test(option)) file.ignoreCase = !isOn;
      if (option === 'default') this.#hasDefaultRule = isOn;
      if (/^(lex|posix)-compat$/.test(word)) {
        const message = `${word} is left out, so counts and definitions are read as flex's`;
        this.#log.warn(file.header, message, file.at(directive));
      }
    }
    file.addCode(directive);
  }

  #rule(rule: Nodes['rule'], scope: readonly string[] | undefined): void {
    const file = this.#file;
    const { action = { start: rule.end - 1, end: rule.end - 1 } } = rule;
    const commented = file.commented({ start: rule.start, end: action.end });
    const named = [...(scope ?? []), ...(rule.states ? file.statesOf(rule.states) : [])];
    // Only the first rule for the end counts, and a bare one is for every state that has none yet.
    const states = named.length > 0 ? named : rule.pattern ? file.statesOf(undefined) : file.states;

    const head = rule.pattern && this.#anchored(rule.pattern, file.ignoreCase, commented);
    const tail = rule.context && this.#anchored(rule.context, file.ignoreCase, commented);
    const contexts = [head?.context, tail?.head, tail?.context].filter((part) => !!part);
    const context = contexts.length > 0 ? file.checkSize(sequence(contexts), rule) : undefined;
    const pattern = head && file.checkSize(head.head, rule);
    this.#waiting.push((action) => {
      const isBareEnd = !pattern && named.length === 0;
      file.addRule({ ...commented, states, pattern, context, action, isDefault: isBareEnd });
    });
    const code = file.codeAt(action);
    if (/^\|/.test(code.text)) return;
    const text = code.text.replace(/^%\{([^]*)%\}/, '$1');
    for (const add of this.#waiting.splice(0)) add({ ...code, text });
  }

  /** `^` and `$` are anchors only at the ends, and then for all alternatives. */
  #anchored(
    node: Nodes['pattern'],
    ignoreCase: boolean,
    owner: Commented,
  ): { head: Pattern; context: Pattern | undefined } {
    const options = node.options.map(({ terms }) => [...terms]);
    const is = (term: Nodes['repeat'] | undefined, text: string): boolean =>
      term?.body.type === 'Character' && term.body.text === text && term.signs.length === 0;
    const startsLine = is(options[0]![0], '^') && options[0]!.shift();
    const endsLine = is(options.at(-1)!.at(-1), '$') && options.at(-1)!.pop();
    const body = this.#choice(options, { ignoreCase, dotAll: false }, owner);
    return {
      head: startsLine ? sequence([{ kind: 'anchor', text: '^' }, body]) : body,
      context: endsLine ? literal('\n') : undefined,
    };
  }

  #choice(options: readonly Nodes['repeat'][][], flags: Flags, owner: Commented): Pattern {
    const readTerm = ({ body, signs }: Nodes['repeat']): Pattern =>
      signs.reduce(
        (inner, sign) => repeat(inner, ...this.#file.countOf(sign)),
        this.#atom(body, flags, owner),
      );
    return this.#file.inGroup(owner, () =>
      choice(options.map((terms) => sequence(terms.map(readTerm)))),
    );
  }

  #atom(atom: Nodes['repeat']['body'], flags: Flags, owner: Commented): Pattern {
    switch (atom.type) {
      case '.':
        return flags.dotAll ? ANY : characterClass('[^\\n]');
      case 'Character':
        return literal(atom.text, flags.ignoreCase);
      case 'Escape':
      case 'Quoted':
        return this.#text(atom, flags, owner);
      case 'Reference':
        return this.#file.expand(atom, flags.ignoreCase);
      case 'classes':
        return this.#classes(atom, flags, owner);
      case 'group': {
        const [on = '', off = ''] = atom.open.text.split('-');
        const isSet = (flag: string, before: boolean): boolean =>
          !off.includes(flag) && (before || on.includes(flag));
        const inner = {
          ignoreCase: isSet('i', flags.ignoreCase),
          dotAll: isSet('s', flags.dotAll),
        };
        return this.#choice(
          atom.body.options.map(({ terms }) => terms),
          inner,
          owner,
        );
      }
    }
  }

  #text(atom: Nodes['Escape' | 'Quoted'], flags: Flags, owner: Commented): Pattern {
    const spelt = atom.type === 'Quoted' ? atom.text.slice(1, -1) : atom.text;
    const text = unescape(spelt, 'bison');
    if (/[\x80-\xff]/.test(text) && !/[\x80-\xff]/.test(spelt)) {
      this.#log.warn(owner, BYTES, this.#file.at(atom));
    }
    return literal(text, flags.ignoreCase);
  }

  #classes({ classes, signs }: Nodes['classes'], flags: Flags, owner: Commented): Pattern {
    const patterns = classes.map((leaf) => {
      const { pattern, isExact } = readClass(this.#file.at(leaf), 'bison', flags.ignoreCase);
      if (!isExact) this.#log.warn(owner, BYTES, this.#file.at(leaf));
      return pattern;
    });
    return patterns.reduce((left, right, at) => {
      if (signs[at - 1]!.text === '{+}') return choice([left, right]);
      const [a, b] = [setOf(left), setOf(right)];
      const set = a && b && intersection(a, complement(b));
      if (set?.length === 0) return NOTHING;
      const isAscii = set && set.at(-1)! <= 0x80;
      return isAscii ? characterClass(spellSet(set)) : sequence([ahead(right, false), left]);
    });
  }
}
