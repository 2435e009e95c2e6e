// The front end: UTF-8 in, and out come checked functions, each as early as possible.

import { ParseError, createParser } from '../../generated/dil.js';
import type { Message, SourceText } from '../../terminal/index.js';
import type { ModuleSummary } from '../target.js';
import { createActions } from './actions.js';
import { LineTable } from './lines.js';
import { Module } from './module.js';
import { SyntaxErrors } from './syntax-errors.js';
import type { CheckedBody } from './syntax.js';

/** Room for an else-if chain of 150,000 arms. */
const MAX_PARSER_DEPTH = 1_000_000;

interface Verdict {
  readonly errors: readonly Message[];
  /** Null if there are errors. */
  readonly summary: ModuleSummary | null;
}

export class FrontEnd {
  readonly lines = new LineTable();
  private readonly syntaxErrors = new SyntaxErrors();
  private readonly module: Module;
  private readonly parser: { write(chunk: Uint8Array): void; end(): unknown };
  private readonly chunks: Uint8Array[] = [];
  private hasGivenUp = false;

  constructor(
    onChecked: (bodies: readonly CheckedBody[]) => void,
    replacedBuiltins: Iterable<string> = [],
  ) {
    this.module = new Module(this.syntaxErrors, replacedBuiltins, onChecked);
    this.parser = createParser({
      actions: createActions(this.module.names, this.module),
      onError: (error) => this.syntaxErrors.add(error),
      maxDepth: MAX_PARSER_DEPTH,
    });
  }

  /** Keeps the chunk. */
  write(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.lines.append(chunk);
    this.parse(() => this.parser.write(chunk));
  }

  end(source: SourceText, needsMain: boolean): Verdict {
    this.parse(() => this.parser.end());
    const summary = this.hasGivenUp ? null : this.module.end(needsMain);
    if (summary !== null && this.module.hasLateReplacement)
      return this.readAgain(source, needsMain);
    const errors = this.syntaxErrors.mergeWith(this.module.errors, source);
    return { errors, summary: errors.length === 0 ? summary : null };
  }

  /**
   * Earlier calls were checked against a built-in that the module then replaced. Their code stands,
   * as the built-in's symbol becomes an alias, provided that they suit the replacement too.
   */
  private readAgain(source: SourceText, needsMain: boolean): Verdict {
    const second = new FrontEnd(() => {}, this.module.replacedBuiltins);
    for (const chunk of this.chunks) second.write(chunk);
    return second.end(source, needsMain);
  }

  /** Recovery mends every error but a passed limit. */
  private parse(step: () => void): void {
    if (this.hasGivenUp) return;
    try {
      step();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.syntaxErrors.add(error);
      this.hasGivenUp = true;
    }
  }
}
