// Turns each `X+` into a left-recursive helper. Afterwards no term holds a loop.
// Two helpers for the same symbols would conflict, so loops share one wherever their trees allow.

import type { RuleId, Use } from '../model/grammar.js';
import type { CanYield } from './silence.js';
import {
  addHelper,
  choice,
  EMPTY,
  optional,
  sequence,
  symbolKey,
  useKey,
  useOfRule,
  usesIn,
} from './terms.js';
import type { Branch, DraftRule, Loop, Term } from './terms.js';

export function liftLoops(drafts: readonly DraftRule[], canYield: CanYield): DraftRule[] {
  const rules = drafts.map((draft) => ({ ...draft }));
  const byUses = new Map<string, RuleId>();
  const bySymbols = new Map<string, RuleId>();

  /** The fields that its nodes go to; `undefined` stands for nodes that go to none. */
  function fieldsOf(term: Term): Set<string | undefined> {
    return new Set(
      usesIn(term)
        .filter(canYield)
        .map(({ field }) => field),
    );
  }

  function lift(loop: Loop, branch: Branch, discarded: boolean): Term {
    const repeated = starNormalForm(loop.body);
    if (!repeated) return EMPTY;
    const fields = fieldsOf(repeated);
    const carriesFields = fields.size > 1;
    const body = carriesFields ? repeated : rewrite(repeated, withoutFields);
    const [exact, loose] = [keyOf(body, useKey), keyOf(body, symbolKey)];

    let id = discarded ? bySymbols.get(loose) : byUses.get(exact);
    if (id === undefined) {
      const once = replaceLoops(body, (inner) => lift(inner, branch, discarded));
      id = addHelper(rules, { display: loop.display, span: loop.span, carriesFields });
      const term = sequence([optional(useOfRule(id, loop.span)), once]);
      rules[id]!.branches = [{ term, node: undefined, plain: false, span: branch.span }];
      byUses.set(exact, id);
      if (!carriesFields && !bySymbols.has(loose)) bySymbols.set(loose, id);
    }
    const use = useOfRule(id, loop.span, carriesFields ? undefined : [...fields][0]);
    return isNullable(loop.body) ? optional(use) : use;
  }

  function isDiscarded(loop: Loop, { node }: Branch): boolean {
    if (!node || node.form === 'children') return false;
    return [...fieldsOf(loop)].every((field) => field === undefined);
  }

  // A loop whose nodes are thrown away can use any helper for its symbols, so it chooses last.
  for (const discarded of [false, true]) {
    for (const rule of rules.slice(0, drafts.length)) {
      rule.branches = rule.branches.map((branch) => ({
        ...branch,
        term: replaceLoops(branch.term, (loop) =>
          isDiscarded(loop, branch) === discarded ? lift(loop, branch, discarded) : loop,
        ),
      }));
    }
  }
  return rules;
}

/** Maps the uses and outermost loops of a term. */
function rewrite(term: Term, map: (part: Use | Loop) => Term): Term {
  if (term.kind === 'precedence') return term;
  if (!('terms' in term)) return map(term);
  return { kind: term.kind, terms: term.terms.map((inner) => rewrite(inner, map)) };
}

function replaceLoops(term: Term, replace: (loop: Loop) => Term): Term {
  return rewrite(term, (part) => (part.kind === 'loop' ? replace(part) : part));
}

function withoutFields(part: Use | Loop): Term {
  if (part.kind !== 'loop') return { ...part, field: undefined };
  return { ...part, body: rewrite(part.body, withoutFields) };
}

function keyOf(term: Term, keyOfUse: (use: Use) => string): string {
  if (term.kind === 'precedence') return `%${term.token}`;
  if (term.kind === 'loop') return `${keyOf(term.body, keyOfUse)}+`;
  if (!('terms' in term)) return keyOfUse(term);
  const keys = term.terms.map((inner) => keyOf(inner, keyOfUse));
  return term.kind === 'choice' ? `(${keys.sort().join('|')})` : `(${keys.join(' ')})`;
}

/** By its own form: a rule that derives nothing doesn't count. */
function isNullable(term: Term): boolean {
  if (term.kind === 'sequence') return term.terms.every(isNullable);
  if (term.kind === 'choice') return term.terms.some(isNullable);
  return term.kind === 'loop' ? isNullable(term.body) : term.kind === 'precedence';
}

/**
 * Brüggemann-Klein's star normal form: a body that is never empty and holds no repeating that the
 * loop around it would do anyway. So `(a* b?)*`, which is ambiguous, becomes `(a | b)*`.
 */
function starNormalForm(term: Term): Term | undefined {
  if (term.kind === 'precedence') return undefined;
  if (term.kind === 'loop') return starNormalForm(term.body);
  if (!('terms' in term)) return term;

  const required = term.terms.filter((inner) => !isNullable(inner));
  if (term.kind === 'sequence' && required.length > 0) {
    if (required.length > 1) return term;
    return sequence(
      term.terms.map((inner) => (inner === required[0] ? starNormalForm(inner)! : inner)),
    );
  }
  const bodies = term.terms.map(starNormalForm).filter((body) => body !== undefined);
  if (bodies.length === 0) return undefined;
  const marks =
    term.kind === 'sequence' ? term.terms.filter(({ kind }) => kind === 'precedence') : [];
  return sequence([choice(bodies), ...marks]);
}
