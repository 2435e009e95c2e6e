// Writes each alternative out as productions, with `?` and groups in line. Afterwards the grammar
// is plain BNF. No helper stands for an option: reducing an empty one would force an early choice.
//
// An alternative with too many expansions is right-factored instead. Its tails are never empty
// and are reduced only where the alternative ends, so the parser decides nothing sooner.

import type { Precedence, Production, RuleId, Token, Use } from '../model/grammar.js';
import { Budget, MAX_EXPANSION_STEPS } from '../read/limits.js';
import { buildPaths, type Edge, type Junction, type Mark } from './paths.js';
import { addHelper, useKey, useOfRule, type Branch, type DraftRule } from './terms.js';

const MAX_EXPANSIONS_IN_LINE = 64;

/** The precedence of a production that would end here. */
interface Standing {
  readonly precedence: Precedence | undefined;
  /** It is from a `%prec`, so later tokens leave it alone. */
  readonly fixed: boolean;
}

/** Part of a production, linked from its last use backwards. */
interface Path extends Standing {
  readonly last?: { readonly use: Use; readonly before: Path };
}

type Expansion = Pick<Production, 'uses' | 'precedence'>;

const START: Path = { precedence: undefined, fixed: false };

/** Adds the helpers for tails to `rules`. */
export function expand(rules: DraftRule[], tokens: readonly Token[]): Production[] {
  const budget = new Budget(
    MAX_EXPANSION_STEPS,
    (limit) => `writing out options and groups takes more than ${limit} steps; move some to rules`,
  );
  const productions: Production[] = [];
  for (const [rule, draft] of [...rules.entries()]) {
    const wasPlain = new Map<string, boolean>();
    for (const branch of draft.branches) {
      const { node, span, plain } = branch;
      const carriesFields = draft.carriesFields || node?.form === 'fields';
      const row = asRow(branch, tokens, budget);
      const writer = row ? undefined : new Writer(branch, carriesFields, rules, tokens, budget);
      for (const { uses, precedence } of writer?.expansions() ?? [row!]) {
        // Plain BNF keeps its duplicates, and the conflicts that they are.
        const key = [node?.type, node?.form, precedence?.level, ...uses.map(useKey)].join(' ');
        if (wasPlain.has(key) && !(plain && wasPlain.get(key))) continue;
        wasPlain.set(key, plain);
        productions.push({ rule, uses, precedence, node, span });
      }
      for (const tail of writer?.tailProductions() ?? []) productions.push(tail);
    }
  }
  return productions;
}

/** Most alternatives are a plain row of symbols, which needs no search. */
function asRow(
  { term, span }: Branch,
  tokens: readonly Token[],
  budget: Budget,
): Expansion | undefined {
  const uses = term.kind === 'sequence' ? term.terms : [term];
  if (!uses.every((part) => part.kind === 'token' || part.kind === 'rule')) return undefined;
  budget.spend(2 * (uses.length + 1), span);
  const last = uses.findLast((use) => use.kind === 'token');
  return { uses, precedence: last && tokens[last.token]!.precedence };
}

class Writer {
  readonly #branch: Branch;
  readonly #carriesFields: boolean;
  readonly #rules: DraftRule[];
  readonly #tokens: readonly Token[];
  readonly #spend: (steps: number) => void;
  readonly #junctions: Junction[];
  readonly #byFirstEdge = new Map<Edge | undefined, Junction>();
  readonly #tails = new Map<string, { rule: RuleId; junction: Junction; standing: Standing }>();

  constructor(
    branch: Branch,
    carriesFields: boolean,
    rules: DraftRule[],
    tokens: readonly Token[],
    budget: Budget,
  ) {
    this.#branch = branch;
    this.#carriesFields = carriesFields;
    this.#rules = rules;
    this.#tokens = tokens;
    this.#spend = (steps) => budget.spend(steps, branch.span);
    this.#junctions = buildPaths(branch.term, this.#spend);
  }

  expansions(): Expansion[] {
    const start = this.#junctions[0]!;
    const inLine: Expansion[] = [];
    for (const expansion of this.#walk(start.edges, START, () => true)) {
      if (inLine.push(expansion) > MAX_EXPANSIONS_IN_LINE) break;
    }
    const empty = this.#endings(start, START);
    if (empty.length + inLine.length <= MAX_EXPANSIONS_IN_LINE) return [...empty, ...inLine];

    for (const junction of this.#junctions) this.#byFirstEdge.set(junction.edges[0], junction);
    return [...empty, ...this.#factor(start, START)];
  }

  *tailProductions(): Generator<Production> {
    for (const { rule, junction, standing } of this.#tails.values()) {
      for (const expansion of this.#factor(junction, standing)) {
        yield { rule, ...expansion, node: undefined, span: this.#branch.span };
      }
    }
  }

  /** What can follow a junction, as far as the next ones. */
  #factor(junction: Junction, standing: Standing): Expansion[] {
    const { edges } = junction;
    // After `a?` comes all that can follow `a`. Naming that tail keeps n options linear in size.
    const split = edges.findIndex((edge, i) => {
      const other = i > 0 ? this.#byFirstEdge.get(edge)?.edges : undefined;
      return other?.length === edges.length - i && other.every((each, j) => each === edges[i + j]);
    });
    const own = [...this.#walk(split < 0 ? edges : edges.slice(0, split), standing, isCorridor)];
    return split < 0
      ? own
      : [...own, this.#withTail(standing, this.#byFirstEdge.get(edges[split])!)];
  }

  /** Follows edges depth first. Where it may not go on in line, a tail stands for the rest. */
  *#walk(
    edges: readonly Edge[],
    standing: Standing,
    goesOn: (junction: Junction) => boolean,
  ): Generator<Expansion> {
    const pending = edges.toReversed().map((edge): [Path, Edge] => [standing, edge]);
    for (let step; (step = pending.pop());) {
      const [before, { mark, use, target }] = step;
      const { precedence, fixed } = this.#pass(before, mark, use);
      const path = { precedence, fixed, last: { use, before } };
      yield* this.#endings(target, path);
      if (goesOn(target)) for (const edge of target.edges.toReversed()) pending.push([path, edge]);
      else if (target.edges.length > 0) yield this.#withTail(path, target);
    }
  }

  /** As in yacc: that of `%prec`, or else of the last token. */
  #pass({ precedence, fixed }: Standing, mark: Mark, use?: Use): Standing {
    if (mark !== undefined) return { precedence: this.#tokens[mark]!.precedence, fixed: true };
    if (fixed || use?.kind !== 'token') return { precedence, fixed };
    return { precedence: this.#tokens[use.token]!.precedence, fixed };
  }

  #endings({ endings }: Junction, path: Path): Expansion[] {
    return endings.map((mark) => ({
      uses: this.#usesOf(path),
      precedence: this.#pass(path, mark).precedence,
    }));
  }

  #withTail(path: Path, junction: Junction): Expansion {
    const { precedence, fixed } = path;
    const isOverruled = !fixed && junction.edges.every(({ use }) => use.kind === 'token');
    const standing = isOverruled ? START : { precedence, fixed };
    const key = `${junction.id} ${standing.precedence?.level} ${standing.fixed}`;
    const first = junction.edges[0]!.use;
    if (!this.#tails.has(key)) {
      const symbol = first.kind === 'token' ? this.#tokens[first.token]! : this.#rules[first.rule]!;
      const traits = { span: this.#branch.span, carriesFields: this.#carriesFields };
      const rule = addHelper(this.#rules, { display: `(${symbol.display} ...)`, ...traits });
      this.#tails.set(key, { rule, junction, standing });
    }
    const tail = useOfRule(this.#tails.get(key)!.rule, first.span);
    return { uses: [...this.#usesOf(path), tail], precedence };
  }

  #usesOf(path: Path): Use[] {
    const uses: Use[] = [];
    for (let { last } = path; last; last = last.before.last) uses.push(last.use);
    this.#spend(uses.length + 1);
    return uses.reverse();
  }
}

/** One way in and one way out. */
function isCorridor({ entries, edges, endings }: Junction): boolean {
  return entries === 1 && edges.length === 1 && endings.length === 0;
}
