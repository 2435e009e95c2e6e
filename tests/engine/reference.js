// A plain interpreter of the unoptimised automata: whole strings only, a full parse tree first, and
// the nodes from that. It shares no code with the plan, the emitter or the runtime.

import { startAt, step, tokensAt } from '../scanner/support.js';
import { Indenter } from './reference-layout.js';
import { advance, nextReduction, reduce, ruleOf } from './reference-parser.js';
import { bodyAt, closerAt, rememberedBy } from './reference-remembered.js';

const END = 0;
const ERROR = 1;

/** The longest match at an offset, among the tokens that `allows` lets through. */
function scan({ dfa, grammar }, text, start, mode, allows) {
  let state = startAt(dfa.starts[mode], text, start);
  let best;
  for (let end = start; state >= 0;) {
    const token = tokensAt(dfa, state, text, end).find(
      (each) => !grammar.tokens[each].contextual || allows(each),
    );
    if (token !== undefined) best = { token, start, end };
    if (end === text.length) break;
    const codePoint = text.codePointAt(end);
    state = step(dfa, state, codePoint);
    end += codePoint > 0xffff ? 2 : 1;
  }
  return best;
}

export function buildNodes({ grammar }, text, root) {
  let lastEnd = 0;
  /** The nodes that a tree hands up, each with its field, and where its first token starts. */
  function visit({ production, parts }) {
    const items = [];
    let start;
    production.uses.forEach((use, place) => {
      const part = parts[place];
      if (use.kind === 'rule') {
        const inner = visit(part);
        const keepsFields = grammar.rules[use.rule].carriesFields;
        start ??= inner.start;
        items.push(
          ...inner.items.map(({ field, node }) => ({
            field: keepsFields ? field : use.field,
            node,
          })),
        );
      } else if (use.token !== END) {
        start ??= part.start;
        lastEnd = part.end;
        const leaf = {
          type: use.leaf,
          start: part.start,
          end: part.end,
          text: text.slice(part.start, part.end),
        };
        if (grammar.tokens[use.token].counted) leaf.bytes = new TextEncoder().encode(leaf.text);
        if (use.leaf !== undefined) items.push({ field: use.field, node: leaf });
      }
    });
    if (production.node === undefined) return { items, start };
    const { type, form } = production.node;
    const node = { type, start: start ?? lastEnd, end: lastEnd };
    if (form === 'leaf') node.text = text.slice(node.start, node.end);
    if (form === 'children') node.children = items.map((item) => item.node);
    for (const { name, count } of form === 'fields'
      ? grammar.nodeTypes.find((each) => each.name === type).fields
      : []) {
      const own = items.filter(({ field }) => field === name).map((item) => item.node);
      node[name] = count === 'many' ? own : own[0];
    }
    return { items: [{ node }], start };
  }
  return visit(root).items[0].node;
}

/** Whether the interpreter knows all that the grammar and the text use. */
export function canInterpret({ grammar }, text) {
  return !(grammar.layout && /[\t\f]/.test(text));
}

class Interpreter {
  modes = [];
  tokens = [];
  at = 0;
  lastEnd = 0;
  last = END;
  broke = false;
  ended = false;

  constructor(analysis, text, { hooks, reclassify, start }) {
    const { goals, layout } = analysis.grammar;
    Object.assign(this, { analysis, text, hooks, reclassify, grammar: analysis.grammar });
    this.goal = Math.max(
      goals.findIndex(({ name }) => name === start),
      0,
    );
    this.stacks = [{ state: this.goal }];
    this.indenter = layout && new Indenter(analysis.grammar, text);
  }

  allows = (token, afterBreak) =>
    advance(this.analysis, this.stacks, { token }, afterBreak).length > 0;

  fail(offset) {
    const expected = this.grammar.tokens.filter((_, token) => token > ERROR && this.allows(token));
    return { offset, expected: expected.map(({ name }) => name), tokens: this.tokens };
  }

  classify({ token, start, end }) {
    const name = this.reclassify?.[this.grammar.tokens[token].name]?.(this.text.slice(start, end));
    return name === undefined ? token : this.grammar.tokens.findIndex((each) => each.name === name);
  }

  /** Makes reductions one at a time, up to one that calls a hook. Returns whether there was one. */
  reduceToHook(token) {
    const { analysis } = this;
    for (let moves = 0, production; this.hooks && moves < 1000; moves++) {
      if ((production = nextReduction(analysis, this.stacks[0], token)) === undefined) break;
      this.stacks = [reduce(analysis, this.stacks[0], production)];
      const { hook } = ruleOf(analysis, production);
      if (hook === undefined) continue;
      this.hooks[hook]({ offset: this.lastEnd });
      return true;
    }
    return false;
  }

  /** The contextual token that would be here if the parser could take it, or -1. */
  misplaced() {
    const mode = this.modes.at(-1)?.mode ?? 0;
    const lexeme = scan(this.analysis, this.text, this.at, mode, () => true);
    return lexeme?.end > this.at ? lexeme.token : -1;
  }

  /** A token of no width that comes before this lexeme. */
  madeUpBefore(lexeme) {
    const { endToken, insertion } = this.grammar;
    const { last, broke, allows } = this;
    const laidOut = this.indenter?.before(lexeme);
    const isEnd = lexeme.token === END;
    const ends = isEnd && endToken !== undefined && !this.ended && allows(endToken);
    const madeUp = laidOut ?? (ends ? endToken : undefined);
    const token = madeUp ?? (lexeme.token < 0 ? this.misplaced() : this.classify(lexeme));
    if (insertion && last !== insertion.token && allows(insertion.token)) {
      const endsLine = broke || token === END;
      if (endsLine && insertion.after.includes(last)) return insertion.token;
      if ((endsLine || insertion.before.includes(token)) && !allows(token, broke))
        return insertion.token;
    }
    return madeUp;
  }

  take(lexeme) {
    const { layout, insertion, endToken, tokens } = this.grammar;
    const { start, end } = lexeme;
    const afterBreak = this.broke && lexeme.token !== insertion?.token && lexeme.token !== END;
    let token;
    do {
      if (lexeme.token < 0 || !this.allows((token = this.classify(lexeme)), afterBreak))
        return false;
    } while (this.reduceToHook(token));
    const hasWeight =
      lexeme.token !== layout?.newline && (start < end || !(layout ?? insertion ?? endToken));
    const span = hasWeight ? { start, end } : { start: this.lastEnd, end: this.lastEnd };
    this.stacks = advance(this.analysis, this.stacks, { token, ...span }, afterBreak);
    if (token === END) return true;
    this.tokens.push({
      type: tokens[lexeme.token].name,
      text: this.text.slice(start, end),
      start,
      end,
    });
    if (token !== endToken && token !== insertion?.token) this.indenter?.pass(lexeme);
    this.ended ||= token === endToken;
    this.last = token;
    this.lastEnd = span.end;
    this.broke &&= start === end;
    return true;
  }

  pass({ token, start, end, left }) {
    const open = this.modes.at(-1);
    const own = this.grammar.tokens[token];
    const remembered = rememberedBy(own, this.text, start) ?? open?.remembered;
    if (left > 0) open.left = left;
    for (const { kind, mode } of left > 0 ? [] : own.modeChanges[open?.mode ?? 0]) {
      if (kind !== 'push') this.modes.pop();
      if (kind !== 'pop') this.modes.push({ mode, remembered });
    }
    this.at = end;
  }

  read() {
    const { analysis, grammar, text, at } = this;
    const open = this.modes.at(-1) ?? { mode: 0 };
    return (
      bodyAt(grammar, text, at, open) ??
      closerAt(grammar, text, at, open) ??
      (at < text.length ? scan(analysis, text, at, open.mode, this.allows) : undefined)
    );
  }

  run() {
    const { analysis, grammar, text } = this;
    for (let turns = 0; turns < 2000 + 4 * text.length; turns++) {
      while (this.reduceToHook(undefined));
      const { at } = this;
      const none = { token: at === text.length ? END : -1, start: at, end: at };
      const lexeme = this.read() ?? none;
      if (grammar.tokens[lexeme.token]?.skip || this.indenter?.skips(lexeme)) {
        this.broke ||= /[\n\r\u2028\u2029]/.test(text.slice(at, lexeme.end));
        this.pass(lexeme);
        continue;
      }
      const madeUp = this.madeUpBefore(lexeme);
      if (!this.take(madeUp === undefined ? lexeme : { ...none, token: madeUp })) break;
      if (madeUp !== undefined) continue;
      if (lexeme.token !== END) {
        this.pass(lexeme);
        continue;
      }
      const [{ tree, below }] = this.stacks;
      const root = { production: grammar.productions[this.goal], parts: [below.tree, tree] };
      return { root: buildNodes(analysis, text, root), tokens: this.tokens };
    }
    return this.fail(this.at);
  }
}

/** Gives `{ root, tokens }`, or `{ offset, expected, tokens }` for the first error. */
export function interpret(analysis, text, options = {}) {
  return new Interpreter(analysis, text, options).run();
}
