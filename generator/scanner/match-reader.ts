// Parses literals and patterns, putting in the fragments that they use.

import type { Diagnostic, Span } from '../model/diagnostic.js';
import type { Grammar, Match } from '../model/grammar.js';
import type { Tally } from './cursor.js';
import { type Parsed, parseMatch } from './parse-pattern.js';

/** Reads each fragment once, when it is first used. */
export class MatchReader {
  private readonly fragments: Grammar['fragments'];
  private readonly tally: Tally;
  private readonly finished = new Map<string, Parsed | undefined>();
  /** The fragments being read, outermost first. */
  private readonly open: string[] = [];

  constructor(fragments: Grammar['fragments'], diagnostics: Diagnostic[]) {
    this.fragments = fragments;
    this.tally = { diagnostics, propertyEscapes: 0, cutShort: false };
  }

  read(match: Match, isFragment: boolean, depth: number): Parsed | undefined {
    const { tally, expand } = this;
    return parseMatch(match, { tally, depth, isFragment, expand });
  }

  checkUnusedFragments(): void {
    // The part of a pattern that was skipped may use any of them.
    if (this.tally.cutShort) return;
    const unused = [...this.fragments].filter(([name]) => !this.finished.has(name));
    for (const [name, { span }] of unused) {
      const message = `fragment ${name} is never used`;
      this.tally.diagnostics.push({ severity: 'warning', message, span });
      this.expand(name, span, 0);
    }
  }

  private readonly expand = (name: string, span: Span, depth: number): Parsed | undefined => {
    if (this.finished.has(name)) return this.finished.get(name);
    const match = this.fragments.get(name);
    if (!match || this.open.includes(name)) {
      const cycle = [...this.open.slice(this.open.indexOf(name)), name].join(' -> ');
      const message = match
        ? `fragment ${name} contains itself: ${cycle}`
        : `fragment ${name} is not defined; declare it with %fragment, or write '\\{${name}\\}' to match that text`;
      this.tally.diagnostics.push({ severity: 'error', message, span });
      return undefined;
    }
    this.open.push(name);
    const parsed = this.read(match, true, depth);
    this.open.pop();
    this.finished.set(name, parsed);
    return parsed;
  };
}
