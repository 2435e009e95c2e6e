// Tells, in the grammar's own words, which parts can match nothing and how to change that.

import type { Note } from '../model/diagnostic.js';
import type { Production, RuleId } from '../model/grammar.js';
import type { Alternative, Element, Operand } from '../read/syntax.js';
import { listRules, usersRules, type Named } from './rule-names.js';

export class Emptiness {
  readonly #rules: readonly Named[];
  readonly #nullable: ReadonlyMap<RuleId, Production | undefined>;
  readonly #byName = new Map<string, RuleId>();

  /** `nullable` has the production by which each rule can be empty. */
  constructor(rules: readonly Named[], nullable: ReadonlyMap<RuleId, Production | undefined>) {
    this.#rules = rules;
    this.#nullable = nullable;
    for (const id of usersRules([...nullable.keys()], rules))
      this.#byName.set(rules[id]!.display, id);
  }

  /** What must be empty for the alternative to be just the rule `name`. Nothing if it can't be. */
  partsAround({ elements }: Alternative, name: string): Element[] | undefined {
    const solid = elements.filter((element) => !this.#canBeEmpty(element));
    if (solid.length > 1) return undefined;
    for (const element of solid.length === 1 ? solid : elements) {
      const inner = this.#partsInside(element.operand, name);
      if (inner) return elements.flatMap((other) => (other === element ? inner : [other]));
    }
    return undefined;
  }

  explainParts(parts: readonly Element[]): Note[] {
    const notes = parts.map((part): Note => {
      const rule = this.#emptyRuleIn(part);
      if (rule !== undefined) return this.explainRule(rule);
      const message = isMark(part.operand) ? 'matches no text' : 'can be empty';
      return { message: `this part ${message}`, span: part.span };
    });
    return [...new Map(notes.map((note) => [note.span?.start, note])).values()];
  }

  explainRule(rule: RuleId): Note {
    const { display, helper, span } = this.#rules[rule]!;
    if (helper) return { message: `${display} can match no text`, span };
    const message = `'${display}' can be empty, by this alternative`;
    return { message, span: this.#nullable.get(rule)!.span };
  }

  mendInCycle(parts: readonly Element[]): string {
    const otherwise = 'put a token into an alternative of the cycle, or remove one';
    const part = parts.find(({ operand }) => !isMark(operand));
    if (!part) return otherwise;
    const rule = this.#emptyRuleIn(part);
    const changes = [
      ...(part.repeat === '*' ? ['write + in place of *'] : []),
      ...(part.repeat === '?' ? ['drop the ?'] : []),
      ...(this.#isEmpty(part.operand) ? [this.#fill(rule === undefined ? [] : [rule])] : []),
    ];
    return `${changes.join(' and ')}; or ${otherwise}`;
  }

  mendInRepeat(repeated: readonly RuleId[]): string {
    const named = usersRules(repeated, this.#rules);
    if (named.length === 0) return 'put a token inside the repeat, or take this part out of it';
    return `${this.#fill(named.slice(0, 1))}, and write ? or * wherever it may be left out`;
  }

  #fill(rules: readonly RuleId[]): string {
    const subject = rules.length > 0 ? listRules(rules, this.#rules) : 'the group';
    return `make ${subject} match at least one token`;
  }

  #partsInside(operand: Operand, name: string): Element[] | undefined {
    if (operand.kind === 'name') return operand.text === name ? [] : undefined;
    if (operand.kind !== 'group') return undefined;
    return operand.alternatives.map((each) => this.partsAround(each, name)).find(Boolean);
  }

  #emptyRuleIn({ operand }: Element): RuleId | undefined {
    return operand.kind === 'name' ? this.#byName.get(operand.text) : undefined;
  }

  #canBeEmpty({ operand, repeat }: Element): boolean {
    return repeat === '?' || repeat === '*' || this.#isEmpty(operand);
  }

  #isEmpty(operand: Operand): boolean {
    if (operand.kind === 'name') return this.#byName.has(operand.text);
    if (operand.kind !== 'group') return isMark(operand);
    return operand.alternatives.some(({ elements }) =>
      elements.every((element) => this.#canBeEmpty(element)),
    );
  }
}

/** It marks a place, and never matches text. */
function isMark({ kind }: Operand): boolean {
  return kind === 'hook' || kind === 'noBreak';
}
