// Settles what each alternative builds. Afterwards every use names its own leaf and field, and
// each hook, `%nobreak`, and each alternative in a group that makes a node, is a helper rule.

import { describe, type TokenEntry, type TokenTable } from '../check/tokens.js';
import { ERROR_TOKEN, type RuleId } from '../model/grammar.js';
import type { Log } from '../read/log.js';
import type {
  Alternative,
  Element,
  Mention,
  Operand,
  RuleDefinition,
  Word,
} from '../read/syntax.js';
import { spell, spellAlternative } from './spell.js';
import { addHelper, choice, EMPTY, optional, sequence, useOfRule } from './terms.js';
import type { Branch, DraftRule, Term } from './terms.js';

/** A label, and what it stands before. */
export interface Labelled {
  readonly label: Word;
  readonly term: Term;
}

interface Context {
  /** That of the node being made, if any. */
  readonly form: 'leaf' | 'children' | 'fields' | undefined;
  readonly label?: Word;
  /** Whether a token that has no leaf of its own gets one. */
  readonly forcesLeaf?: boolean;
}

const RESERVED_FIELDS = new Map([
  ['type', 'kind'],
  ['start', 'first'],
  ['end', 'last'],
  ['repairs', 'mends'],
]);

export class Shaper {
  readonly rules: DraftRule[] = [];
  readonly labelled: Labelled[] = [];
  /** By how each rule or helper is spelt. */
  readonly ids = new Map<string, RuleId>();
  readonly #table: TokenTable;
  readonly #log: Log;

  constructor(definitions: ReadonlyMap<string, RuleDefinition>, table: TokenTable, log: Log) {
    this.#table = table;
    this.#log = log;
    for (const [display, { name }] of definitions) {
      this.ids.set(display, addHelper(this.rules, { display, span: name.span, helper: false }));
    }
    [...definitions.values()].forEach(({ name, alternatives, leafMark }, id) => {
      if (leafMark && alternatives.every(({ node }) => node === undefined)) {
        log.warn(
          leafMark,
          `! has no effect, since '${name.text}' makes no node; define it with :=`,
        );
      }
      this.rules[id]!.branches = alternatives.map((each) => this.#branch(each, !!leafMark));
    });
  }

  #branch(alternative: Alternative, isLeaf: boolean): Branch {
    const { node: type, elements, span } = alternative;
    const plain = elements.every(({ operand, repeat }) => operand.kind !== 'group' && !repeat);
    const form = isLeaf ? 'leaf' : hasLabels(alternative) ? 'fields' : 'children';
    const node: Branch['node'] = type === undefined ? undefined : { type, form };
    return { term: this.#sequence(alternative, { form: node?.form }), node, plain, span };
  }

  #sequence({ elements, precedence }: Alternative, context: Context): Term {
    const terms = elements.map((element) => this.#element(element, context));
    const token = precedence && this.#table.find(precedence);
    if (token && !token.precedence) {
      const message = `${describe(token)} has no precedence; list it after <<, >> or ^^`;
      this.#log.warn(precedence.span, message);
    }
    return sequence(token ? [...terms, { kind: 'precedence', token: token.id }] : terms);
  }

  #element({ label, operand, repeat, span }: Element, outer: Context): Term {
    const context = label ? { ...outer, label, forcesLeaf: this.#isBare(operand) } : outer;
    let term = this.#operand(operand, context);
    if (label && this.#isWellPlaced(label, outer)) this.labelled.push({ label, term });
    if (repeat === '*' || repeat === '+') {
      term = { kind: 'loop', body: term, display: `${spell(operand, false)}+`, span };
    }
    return repeat === '*' || repeat === '?' ? optional(term) : term;
  }

  /** A token, or a choice of tokens such as `('+' | '-')`. In other groups they are punctuation. */
  #isBare(operand: Operand): boolean {
    if (operand.kind !== 'group') return 'text' in operand && !!this.#table.find(operand);
    return operand.alternatives.every(({ node, elements: [first, second] }) => {
      return node !== undefined || !first || (!second && this.#isBare(first.operand));
    });
  }

  #isWellPlaced({ text, span }: Word, { form, label }: Context): boolean {
    const field = `field '${text}'`;
    const instead = RESERVED_FIELDS.get(text);
    if (instead) {
      const reason = `nodes have a property '${text}' of their own`;
      this.#log.error(span, `${reason}; give this field another name, such as '${instead}'`);
    } else if (form === undefined) {
      this.#log.warn(span, `${field} is ignored, since its alternative makes no node; add = name`);
    } else if (form === 'leaf') {
      this.#log.warn(span, `${field} is ignored, since a rule marked ! makes a leaf`);
    } else if (label) {
      const advice = 'add = name inside the group to make it a node';
      this.#log.error(span, `${field} is inside field '${label.text}'; ${advice}`);
    } else {
      return true;
    }
    return false;
  }

  #operand(operand: Operand, context: Context): Term {
    if (operand.kind === 'hook' || operand.kind === 'noBreak') {
      const { span } = operand;
      const traits = operand.kind === 'hook' ? { hook: operand.name } : { noBreak: true };
      const display = spell(operand, false);
      const branches = [{ term: EMPTY, node: undefined, plain: true, span }];
      return useOfRule(
        this.#shared(display, () => ({ display, span, ...traits, branches })),
        span,
      );
    }
    if (operand.kind === 'group') {
      return choice(operand.alternatives.map((each) => this.#inGroup(each, context)));
    }
    const rule = operand.kind === 'name' ? this.ids.get(operand.text) : undefined;
    if (rule !== undefined) return useOfRule(rule, operand.span, fieldOf(context));

    // An undefined name has its error. Its stand-in leaves a leaf, so that it causes no other.
    const token = this.#table.find(operand);
    const leaf = token ? leafOf(operand, token, context) : operand.text;
    const field = leaf === undefined ? undefined : fieldOf(context);
    return { kind: 'token', token: token?.id ?? ERROR_TOKEN, leaf, field, span: operand.span };
  }

  #inGroup(alternative: Alternative, context: Context): Term {
    if (alternative.node === undefined || context.form === 'leaf') {
      return this.#sequence(alternative, context);
    }
    const { span } = alternative;
    const rule = this.#shared(`(${spellAlternative(alternative, true)})`, () => ({
      display: `(${spellAlternative(alternative, false)})`,
      span,
      branches: [this.#branch(alternative, false)],
    }));
    return useOfRule(rule, span, fieldOf(context));
  }

  #shared(spelling: string, make: () => Parameters<typeof addHelper>[1]): RuleId {
    const id = this.ids.get(spelling) ?? addHelper(this.rules, make());
    this.ids.set(spelling, id);
    return id;
  }
}

function fieldOf({ form, label }: Context): string | undefined {
  return form === 'fields' ? label?.text : undefined;
}

/** A leaf that its parent would leave out is never made. */
function leafOf(mention: Mention, token: TokenEntry, context: Context): string | undefined {
  if (context.form === 'leaf' || (context.form === 'fields' && !context.label)) return undefined;
  const own = mention.kind === 'inline' ? mention.leaf : token.leaf;
  return own ?? (context.forcesLeaf ? token.name : undefined);
}

function hasLabels({ elements }: Alternative): boolean {
  return elements.some(({ label, operand }) => {
    if (label || operand.kind !== 'group') return label !== undefined;
    return operand.alternatives.some((each) => each.node === undefined && hasLabels(each));
  });
}
