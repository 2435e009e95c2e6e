// Gathers the readings of all states into PBNF's tokens. One terminal needs several tokens where
// its rules differ in their states or their changes, or where others must win ties between them.

import type { Change } from '../actions/effect.js';
import { hasWarning } from '../log.js';
import type { ScanRule } from '../model.js';
import { literalOf, type Pattern } from '../patterns/pattern.js';
import { spellPattern } from '../patterns/spell.js';
import { type Entrant, guarded } from './contests.js';
import type { Result } from './readings.js';

export interface Form {
  readonly rules: ScanRule[];
  readonly pattern: Pattern;
  readonly literal: ReturnType<typeof literalOf>;
  /** Whether it always has one text, but for its case. */
  readonly isFixed: boolean;
}

export interface Token {
  readonly result: Result;
  readonly forms: Form[];
  /** The states that it is read in, and what it does in each. */
  readonly changes: Map<string, readonly Change[]>;
  /** It needs a definition of its own: to settle a tie, or for a warning to stand at. */
  isPinned: boolean;
}

/** A reading, in each of the states where it has the same pattern. */
type Entries = Map<string, Entrant>;

export function gatherTokens(
  rules: readonly ScanRule[],
  byState: ReadonlyMap<string, readonly Entrant[]>,
): Token[] {
  const byRule = new Map(rules.map((rule) => [rule, new Map<string, Entries>()]));
  for (const [state, entrants] of byState) {
    for (const entrant of entrants) {
      const own = byRule.get(entrant.reading.rule)!;
      const key = JSON.stringify([entrant.reading.result, spellPattern(guarded(entrant))]);
      own.set(key, (own.get(key) ?? new Map<string, Entrant>()).set(state, entrant));
    }
  }

  const tokens: Token[] = [];
  const places = new Map<Entrant['reading'], number>();
  const isRest = (entries: Entries): number => Number(!![...entries.values()][0]!.reading.isRest);
  for (const own of byRule.values()) {
    for (const entries of [...own.values()].sort((a, b) => isRest(a) - isRest(b))) {
      const token = tokenOf(entries);
      const winners = [...entries.values()].flatMap(({ losesTiesTo }) => [...losesTiesTo]);
      const ahead = winners.map((winner) => places.get(winner) ?? 0);
      const earliest = Math.max(0, ...ahead);
      let place = tokens.findIndex((known, at) => at >= earliest && merge(known, token));
      if (place < 0) place = tokens.push(token) - 1;
      for (const { reading } of entries.values()) places.set(reading, place);
      for (const at of token.forms[0]!.literal ? ahead : []) {
        tokens[at]!.isPinned = tokens[place]!.isPinned = true;
      }
    }
  }
  return tokens;
}

function tokenOf(entries: Entries): Token {
  const entrants = [...entries.values()];
  const first = entrants[0]!;
  const pattern = entrants.every(({ bare }) => bare) ? first.bare! : guarded(first);
  const literal = entrants.some(({ needsPattern }) => needsPattern)
    ? undefined
    : literalOf(pattern);
  const form = { rules: [first.reading.rule], pattern, literal, isFixed: isFixed(pattern) };
  const changes = new Map(Array.from(entries, ([state, { reading }]) => [state, reading.changes]));
  return {
    result: first.reading.result,
    forms: [form],
    changes,
    isPinned: hasWarning(first.reading.rule),
  };
}

function isFixed(pattern: Pattern): boolean {
  if (pattern.kind === 'sequence') return pattern.parts.every(isFixed);
  if (pattern.kind === 'fragment') return isFixed(pattern.body);
  return pattern.kind === 'character' || pattern.kind === 'anchor' || pattern.kind === 'ahead';
}

/** Makes one token of two, as a further form in the same states or the same form in further states. */
function merge(known: Token, { result, forms: [form], changes }: Token): boolean {
  if (JSON.stringify(known.result) !== JSON.stringify(result)) return false;
  const [only, another] = known.forms;
  const isSameForm =
    !another &&
    !only!.literal === !form!.literal &&
    spellPattern(only!.pattern) === spellPattern(form!.pattern);
  if (isSameForm && [...changes.keys()].every((state) => !known.changes.has(state))) {
    for (const [state, own] of changes) known.changes.set(state, own);
    only!.rules.push(...form!.rules);
    return true;
  }
  const spell = (map: Token['changes']): string => JSON.stringify([...map].sort());
  if (result.kind !== 'token' || spell(known.changes) !== spell(changes)) return false;
  known.forms.push(form!);
  return true;
}
