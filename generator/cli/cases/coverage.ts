// Finds the parts of a grammar's text that no case reaches.

import type { Analysis } from '../../model/analysis.js';
import type { Span } from '../../model/diagnostic.js';
import { ERROR_TOKEN, type Production, type ProductionId } from '../../model/grammar.js';
import type { Move } from '../../trace/replay.js';

export interface Gap {
  /** A whole alternative of a rule, or an option, repeat or choice within one. */
  readonly kind: 'alternative' | 'part';
  readonly span: Span;
}

/** What may lie between two symbols that follow each other: a field's name, or a group's start. */
const JOINT = /^\s*(?:(?:\w+\s*:|\()\s*)*$/;

export class Coverage {
  private readonly analysis: Analysis;
  private readonly reduced = new Set<ProductionId>();

  constructor(analysis: Analysis) {
    this.analysis = analysis;
  }

  add(moves: Iterable<Move<unknown>>): void {
    for (const move of moves) if (move.kind === 'reduce') this.reduced.add(move.production);
  }

  /** In source order, and none inside another. */
  gaps(): Gap[] {
    const { rules } = this.analysis.grammar;
    const alternatives = this.unreached(({ rule, span }) => (rules[rule]!.helper ? [] : [span]));
    const parts = this.unreached(({ uses }) => uses.map(({ span }) => span));
    const all = [
      ...alternatives.map((span): Gap => ({ kind: 'alternative', span })),
      ...parts.map((span): Gap => ({ kind: 'part', span })),
    ].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);

    const gaps: Gap[] = [];
    for (const { kind, span } of all) {
      const last = gaps.at(-1);
      if (last && span.end <= last.span.end) continue;
      const between = this.analysis.source.slice(last?.span.end, span.start);
      if (last?.kind === 'part' && kind === 'part' && JOINT.test(between)) {
        gaps[gaps.length - 1] = { kind, span: { start: last.span.start, end: span.end } };
      } else {
        gaps.push({ kind, span });
      }
    }
    return gaps;
  }

  /** Lowering writes one piece of text out as many productions, and any of them reaches it. */
  private unreached(spansOf: (production: Production) => Span[]): Span[] {
    const keyOf = ({ start, end }: Span): string => `${start} ${end}`;
    const { productions } = this.analysis.grammar;
    const spans = new Map(
      productions
        .filter(isReachable)
        .flatMap(spansOf)
        .map((span) => [keyOf(span), span]),
    );
    for (const id of this.reduced) {
      for (const span of spansOf(productions[id]!)) spans.delete(keyOf(span));
    }
    return [...spans.values()];
  }
}

/** A case ends at its first error, so none uses an `error` rule. Rule 0 is not the user's. */
function isReachable({ rule, uses }: Production): boolean {
  return rule !== 0 && !uses.some((use) => use.kind === 'token' && use.token === ERROR_TOKEN);
}
