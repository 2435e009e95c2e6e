// The limits on an automaton's size. Passes charge for what they are about to build, so a grammar
// past a limit is refused before it fills the heap.

import { type Diagnostic, spellLimit } from '../model/diagnostic.js';
import type { Grammar } from '../model/grammar.js';
import { BitMatrix } from './bit-matrix.js';
import type { Bnf, ItemId } from './bnf.js';

const MAX_LR_STATES = 50_000;
/** Items, look-aheads and conflicts over all states. A state has an item for each token it shifts. */
const MAX_LR_ENTRIES = 5_000_000;

/** The charge for a step of work that keeps next to nothing, but must not go on for ever. */
export const STEP = 1 / 16;

/** An entry takes about 32 bytes, so this many bits of a set cost the same. */
const BITS_PER_ENTRY = 256;

const FIRST_USER_RULE = 1;

export class LimitError extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/** Throws a `LimitError` when a charge passes a limit. */
export class Budget {
  private readonly grammar: Grammar;
  private readonly bnf: Bnf;
  /** By rule: how many kernel items it has had. The busiest rule takes the blame. */
  private readonly kernelItems: Int32Array;
  private states = 0;
  private entries = 0;

  constructor(grammar: Grammar, bnf: Bnf) {
    this.grammar = grammar;
    this.bnf = bnf;
    this.kernelItems = new Int32Array(grammar.rules.length);
  }

  chargeState(kernel: readonly ItemId[]): void {
    const { ruleOf, productionOf } = this.bnf;
    for (const item of kernel) this.kernelItems[ruleOf[productionOf[item]!]!]!++;
    if (++this.states > MAX_LR_STATES) this.refuse(MAX_LR_STATES, 'states');
  }

  charge(entries: number): void {
    this.entries += entries;
    if (this.entries > MAX_LR_ENTRIES) this.refuse(MAX_LR_ENTRIES, 'table entries');
  }

  matrix(rows: number, columns: number): BitMatrix {
    this.charge((rows * columns) / BITS_PER_ENTRY);
    return new BitMatrix(rows, columns);
  }

  private refuse(limit: number, what: string): never {
    const { kernelItems } = this;
    const busiest = kernelItems.reduce(
      (best, count, rule) => (rule > best && count > kernelItems[best]! ? rule : best),
      FIRST_USER_RULE,
    );
    const { display, span } = this.grammar.rules[busiest]!;
    throw new LimitError({
      severity: 'error',
      message: `the parser needs more than ${spellLimit(limit)} ${what}, which is the limit`,
      span,
      notes: [
        {
          message:
            `${display} adds the most to it. The parser grows fastest where many alternatives ` +
            'can match the same text for a long way: let them share a rule for that part',
        },
      ],
    });
  }
}
