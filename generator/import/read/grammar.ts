// Reads the grammar of a Bison or Jison file. Afterwards each rule is defined once, and each token
// has one name.

import { type Nodes, parse } from '../../../generated/yacc.js';
import type { Span } from '../../model/diagnostic.js';
import { type Commented, ImportError, type Log, placeIn, type SourceFile } from '../log.js';
import type { Alternative, Code, Element, OldGrammar, Rule, Tool } from '../model.js';
import { Comments } from './comments.js';
import { declare, symbolName } from './declarations.js';
import { parseWith } from './syntax.js';

export function readGrammar(file: SourceFile, tool: Tool, log: Log): OldGrammar {
  const start = file.text.search(/^%lex\s/m);
  if (start >= 0 && !file.text.includes('/lex', start)) {
    throw new ImportError(
      { file, start, end: start + '%lex'.length },
      'this %lex section has no /lex',
    );
  }
  const comments = new Comments(file);
  const onSkip = (token: Span & { type: string }): void => {
    if (token.type === 'Comment') comments.add(token);
  };
  const tree = parseWith((text, options) => parse(text, { ...options, onSkip }), file.text, file);
  const grammar: OldGrammar = {
    tool,
    header: { place: { file, start: 0, end: 0 }, comments: [] },
    closingComments: [],
    rules: [],
    levels: [],
    goals: [],
    declared: new Map(),
    endNames: new Set(tool === 'bison' ? ['YYEOF'] : ['$end']),
    tokenPrefix: '',
    method: 'lalr',
    glr: false,
    hasDefaultPrecedence: true,
    code: [],
    scanner: undefined,
  };

  const items = [...tree.declarations, ...tree.rules];
  if (tree.declarations[0]) grammar.header.comments.push(...comments.takeBefore(items[0]!.start));
  const hasEbnf = items.some((item) => item.type === 'declaration' && item.name.text === '%ebnf');
  const reader = new RuleReader(file, tool, hasEbnf, comments, log);
  const rules = new Map<string, Rule>();
  for (const [at, item] of items.entries()) {
    const next = items[at + 1]?.start;
    if (item.type === 'declaration') declare(item, comments.commented(item, next), grammar, log);
    else if (item.type === 'rule') reader.read(item, next, rules);
    else if (item.type === 'Scanner') {
      grammar.header.comments.push(...comments.takeBefore(item.start));
      grammar.scanner = { file, start: item.start + '%lex'.length, end: item.end - '/lex'.length };
    } else {
      const text = [...comments.takeBefore(item.start), item.text].join('\n');
      grammar.code.push({ text, place: placeIn(file, item) });
    }
  }
  if (tree.epilogue) {
    grammar.code.push({ text: tree.epilogue.text.slice(2), place: placeIn(file, tree.epilogue) });
  }
  if (rules.size === 0) throw new ImportError(placeIn(file, items.at(-1)!), 'there are no rules');
  const closingComments = comments.takeBefore(Infinity);
  return resolveAliases({ ...grammar, rules: [...rules.values()], closingComments });
}

class RuleReader {
  readonly #file: SourceFile;
  readonly #tool: Tool;
  readonly #hasEbnf: boolean;
  readonly #comments: Comments;
  readonly #log: Log;

  constructor(file: SourceFile, tool: Tool, hasEbnf: boolean, comments: Comments, log: Log) {
    this.#file = file;
    this.#tool = tool;
    this.#hasEbnf = hasEbnf;
    this.#comments = comments;
    this.#log = log;
  }

  read(node: Nodes['rule'], next: number | undefined, rules: Map<string, Rule>): void {
    const { head } = node;
    const [name] = /^[\w.-]+/.exec(head.text)!;
    const comments = [
      ...this.#comments.takeBefore(head.start),
      ...(head.text.match(/\/\*[^]*?\*\/|\/\/.*/g) ?? []),
    ];
    const place = placeIn(this.#file, { start: head.start, end: head.start + name.length });
    const alternatives = node.alternatives.map((alternative, at) =>
      this.#alternative(alternative, node.bars[at - 1] ?? head, node.bars[at]?.start ?? next),
    );
    const known = rules.get(name);
    if (!known) return void rules.set(name, { name, place, comments, alternatives });
    alternatives[0]!.comments.unshift(...comments);
    known.alternatives.push(...alternatives);
  }

  #alternative(
    { parts }: Nodes['alternative'],
    opener: Span,
    next: number | undefined,
  ): Alternative {
    const start = parts[0]?.start ?? opener.end - 1;
    const commented = this.#comments.commented(
      { start, end: parts.at(-1)?.end ?? opener.end },
      next,
    );
    const elements: Element[] = [];
    let precedence: string | undefined;
    for (const part of parts) {
      const place = placeIn(this.#file, part);
      if (part.type === 'element') elements.push(...this.#element(part, commented));
      else if (part.type === 'action') {
        elements.push({ kind: 'action', place, code: this.#code(part.code) });
      } else if (part.type === 'Stray') {
        if (this.#tool === 'bison') throw new ImportError(place, `unexpected '${part.text}'`);
        this.#log.warn(commented, `Jison ignores a bare '${part.text}', so it is left out`, place);
      } else if (part.name.text === '%prec') precedence = symbolName(part.value!, this.#tool);
      else if (/^%(dprec|merge|\?)$/.test(part.name.text)) {
        const message = `${part.name.text} is left out: of two parses, %glr prefers a shift, then the earlier alternative`;
        this.#log.warn(commented, message, place);
      }
    }
    const last = elements.at(-1);
    if (last?.kind !== 'action') return { ...commented, elements, precedence };
    return { ...commented, elements: elements.slice(0, -1), precedence, action: last.code };
  }

  #element(node: Nodes['element'], owner: Commented): Element[] {
    const { operand } = node;
    const place = placeIn(this.#file, node);
    if (this.#tool === 'bison' && (node.repeat || operand.type === 'group')) {
      throw new ImportError(
        place,
        'Bison has no groups or repeats; if this is for Jison, say --from jison',
      );
    }
    if (node.repeat && !this.#hasEbnf) {
      this.#log.warn(
        owner,
        `without %ebnf Jison ignores '${node.repeat.text}', so it is left out`,
        place,
      );
    }
    const repeat = this.#hasEbnf ? (node.repeat?.text as Element['repeat']) : undefined;
    const base = { place, repeat, alias: node.alias?.text.slice(1, -1) };
    if (operand.type !== 'group')
      return [{ ...base, kind: 'symbol', name: symbolName(operand, this.#tool) }];
    const options = operand.options.map(({ elements }) =>
      elements.flatMap((element) => this.#element(element, owner)),
    );
    if (options.length === 1 && !repeat) return options[0]!;
    if (!this.#hasEbnf)
      this.#log.warn(owner, 'this is read as a group, which Jison does only with %ebnf', place);
    return [{ ...base, kind: 'group', options }];
  }

  #code({ type, text, ...span }: Nodes['action']['code']): Code {
    const place = placeIn(this.#file, span);
    if (type === 'Arrow') return { text: `$$ = ${text.slice(2).trim()}`, place };
    const isDouble = type === 'prologue' || (this.#tool === 'jison' && /^\{\{[^]*\}\}$/.test(text));
    return { text: isDouble ? text.slice(2, -2) : text.slice(1, -1), place };
  }
}

/** Puts each token's name in place of the string that `%token` gave it. */
function resolveAliases(grammar: OldGrammar): OldGrammar {
  const names = new Map(Array.from(grammar.declared, ([name, alias]) => [alias, name]));
  const resolve = (symbol: string): string => names.get(symbol) ?? symbol;
  for (const rule of grammar.rules) {
    rule.alternatives = rule.alternatives.map(({ elements, precedence, ...rest }) => ({
      ...rest,
      precedence: precedence && resolve(precedence),
      elements: elements.map((element) =>
        element.kind === 'symbol' ? { ...element, name: resolve(element.name) } : element,
      ),
    }));
  }
  const levels = grammar.levels.map((level) => ({ ...level, tokens: level.tokens.map(resolve) }));
  return { ...grammar, levels };
}
