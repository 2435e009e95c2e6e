// Deals a grammar's comments out to its parts, which ask in source order.

import type { Span } from '../../model/diagnostic.js';
import { type Commented, placeIn, type SourceFile } from '../log.js';

export class Comments {
  readonly #file: SourceFile;
  readonly #spans: Span[] = [];
  #taken = 0;

  constructor(file: SourceFile) {
    this.#file = file;
  }

  add(span: Span): void {
    this.#spans.push(span);
  }

  takeBefore(offset: number): string[] {
    const texts: string[] = [];
    while ((this.#spans[this.#taken]?.start ?? Infinity) < offset) texts.push(this.#take());
    return texts;
  }

  /** With the comments above and inside it, and a short one that ends its line before `next`. */
  commented(span: Span, next = Infinity): Commented {
    const comments = this.takeBefore(span.end);
    const following = this.#spans[this.#taken];
    const isRemark =
      following !== undefined &&
      following.start < next &&
      /^[ \t;]*\/.*$/.test(this.#file.text.slice(span.end, following.end));
    return {
      place: placeIn(this.#file, span),
      comments,
      remark: isRemark ? this.#take() : undefined,
    };
  }

  #take(): string {
    const { start, end } = this.#spans[this.#taken++]!;
    return this.#file.text.slice(start, end);
  }
}
