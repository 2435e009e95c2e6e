// Turns the moves of an example into parse trees, and draws them.

import type { Item } from '../model/automaton.js';
import { END_TOKEN } from '../model/grammar.js';
import type { Grammar, ProductionId, TokenId } from '../model/grammar.js';
import type { Parse } from './search/index.js';
import type { Move } from './search/simulator.js';

/** Stands before the look-ahead in an input, and at the parser's place in a rule. */
export const MARK = '•';

const MAX_TREE_LINES = 40;
const MAX_CHAIN = 4;

export interface Tree {
  /** Equal for equal trees at the same place, among those built with one map of ids. */
  readonly id: number;
  /** A token has none. */
  readonly production: ProductionId | undefined;
  readonly children: readonly Tree[];
  /** Counted in tokens. */
  readonly start: number;
  readonly end: number;
}

export function tokensOf(moves: readonly Move[]): TokenId[] {
  return moves.flatMap((move) => ('shift' in move ? [move.shift] : []));
}

/** One way to read an input. */
export class Reading {
  readonly root: Tree;
  /** The node that the action at the conflict makes: a reduced rule or a shifted token. */
  readonly chosen: Tree;
  readonly nodes: readonly Tree[];
  private readonly grammar: Grammar;
  private readonly goal: ProductionId;
  private readonly tokens: readonly TokenId[];
  private readonly conflictAt: number;

  constructor(grammar: Grammar, { goal, prefix, suffix }: Parse, ids = new Map<string, number>()) {
    const moves = [...prefix, ...suffix];
    const stack: Tree[] = [];
    let position = 0;
    this.nodes = moves.map((move) => {
      const production = 'reduce' in move ? move.reduce : undefined;
      const count = production === undefined ? 0 : grammar.productions[production]!.uses.length;
      const children = stack.splice(stack.length - count);
      const start = children[0]?.start ?? position;
      if (production === undefined) position++;
      const key = [production, start, ...children.map(({ id }) => id)].join();
      if (!ids.has(key)) ids.set(key, ids.size);
      const tree = { id: ids.get(key)!, production, children, start, end: position };
      stack.push(tree);
      return tree;
    });
    this.root = stack[0]!;
    this.chosen = this.nodes[prefix.length]!;
    this.grammar = grammar;
    this.goal = goal;
    this.tokens = tokensOf(moves);
    this.conflictAt = tokensOf(prefix).length;
  }

  /** For a shift: the innermost node that was already under way, or else the token's parent. */
  continued(): { tree: Tree; item: Item } {
    const parents = [];
    let child = this.chosen;
    for (const tree of this.nodes) {
      const dot = tree.children.indexOf(child);
      if (dot < 0) continue;
      parents.push({ tree, item: { production: tree.production!, dot } });
      child = tree;
    }
    const whole = { tree: this.root, item: { production: this.goal, dot: 1 } };
    return parents.find(({ item }) => item.dot > 0) ?? parents[0] ?? whole;
  }

  /** The input, with one node in brackets if given. */
  sentence(shown?: Tree): string {
    const last = this.tokens.length - 1;
    const end = this.conflictAt === last ? last + 1 : last;
    if (!shown) return this.words(0, end).join(' ');
    const inside = this.inside(shown);
    const after = this.words(shown.end, end);
    const before = this.words(0, shown.start);
    if (shown.start === this.conflictAt && shown.end > shown.start) before.push(MARK);
    return [...before, `[${this.name(shown)}: ${inside}]`, ...after].join(' ');
  }

  /** A node a line. A node that `isShared` with the other reading is not opened. */
  draw(top: Tree, isShared: (tree: Tree) => boolean): string[] {
    const lines: string[] = [];
    const pending = [{ tree: top, lead: '', indent: '' }];
    for (let next; (next = pending.pop());) {
      if (lines.length === MAX_TREE_LINES) return [...lines, '...'];
      const chain = [next.tree];
      let { tree } = next;
      const isOpen = (): boolean => tree === top || !isShared(tree);
      while (isOpen() && tree.children.length === 1 && tree.children[0]!.production !== undefined) {
        chain.push((tree = tree.children[0]!));
      }
      const names = chain.map((link) => this.name(link));
      if (names.length > MAX_CHAIN) names.splice(1, names.length - MAX_CHAIN + 1, '...');
      const label = next.lead + names.join(' > ');

      if (tree.production === undefined) lines.push(next.lead + this.inside(tree));
      else if (!isOpen() || tree.children.every(({ production }) => production === undefined)) {
        lines.push(`${label}: ${this.inside(tree)}`);
      } else {
        lines.push(label);
        for (const [i, child] of joinTokens(tree.children).reverse().entries()) {
          const [lead, indent] = i === 0 ? ['└─ ', '   '] : ['├─ ', '│  '];
          pending.push({ tree: child, lead: next.indent + lead, indent: next.indent + indent });
        }
      }
    }
    return lines;
  }

  private name({ production, start }: Tree): string {
    const { tokens, rules, productions } = this.grammar;
    if (production === undefined) return tokens[this.tokens[start]!]!.display;
    return rules[productions[production]!.rule]!.display;
  }

  private inside({ start, end }: Tree): string {
    if (start === end) return 'nothing';
    const words = this.words(start, end);
    return words.slice(start === this.conflictAt ? 1 : 0).join(' ');
  }

  private words(start: number, end: number): string[] {
    return spellTokens(this.grammar, this.tokens.slice(start, end), this.conflictAt - start);
  }
}

/** Makes one leaf of each run of tokens. */
function joinTokens(trees: readonly Tree[]): Tree[] {
  const joined: Tree[] = [];
  for (const tree of trees) {
    const last = joined.at(-1);
    const continuesRun = last && last.production === undefined && tree.production === undefined;
    if (continuesRun) joined[joined.length - 1] = { ...last, end: tree.end };
    else joined.push(tree);
  }
  return joined;
}

export function spellTokens(
  grammar: Grammar,
  tokens: readonly TokenId[],
  markAt?: number,
): string[] {
  return tokens.flatMap((token, i) => {
    const { display } = grammar.tokens[token]!;
    const word = token === END_TOKEN ? `(${display})` : display;
    return i === markAt ? [MARK, word] : [word];
  });
}

/** Draws the smallest part of each tree outside of which the two are the same. */
export function drawDifference(one: Reading, other: Reading): string[][] {
  let [left, right] = [one.root, other.root];
  while (left.production === right.production) {
    const differing = left.children.flatMap(({ id }, i) =>
      id === right.children[i]!.id ? [] : [i],
    );
    if (differing.length !== 1) break;
    [left, right] = [left.children[differing[0]!]!, right.children[differing[0]!]!];
  }
  const isIn = ({ nodes }: Reading): ((tree: Tree) => boolean) => {
    const ids = new Set(nodes.map(({ id }) => id));
    return ({ id }) => ids.has(id);
  };
  return [one.draw(left, isIn(other)), other.draw(right, isIn(one))];
}
