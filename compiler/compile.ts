// The whole pipeline. The push parser drives it: each function goes through as soon as it is read.

import { EncodingError, SourceText, decodeStream } from '../terminal/index.js';
import type { Message } from '../terminal/index.js';
import { FrontEnd } from './front/index.js';
import { lower } from './lower/index.js';
import { Inliner } from './lower/inlining.js';
import { optimize } from './optimize/index.js';
import { removeDeadCode } from './optimize/remove-dead-code.js';
import type { Target } from './target.js';

interface CompileOptions {
  readonly target: Target;
  readonly optimizes: boolean;
  readonly needsMain: boolean;
  /** Receives the target's text, piece by piece. After an error it is of no use. */
  readonly write: (bytes: Uint8Array) => void | Promise<void>;
}

interface Outcome {
  readonly errors: readonly Message[];
  readonly source: SourceText;
}

export async function compile(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  { target, optimizes, needsMain, write }: CompileOptions,
): Promise<Outcome> {
  const inliner = optimizes ? new Inliner() : null;
  const front: FrontEnd = new FrontEnd((bodies) => {
    for (const body of bodies) inliner?.offer(body);
    for (const body of bodies) {
      const procedure = lower(body, front.lines, inliner);
      if (optimizes) optimize(procedure, target.versionsLoops);
      else removeDeadCode(procedure);
      target.add(procedure);
    }
  });

  const source = new SourceText();
  try {
    for await (const chunk of decodeStream(chunks, source)) {
      front.write(chunk);
      await write(target.take());
    }
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return { errors: [error.diagnostic], source };
  }

  const { errors, summary } = front.end(source, needsMain);
  if (summary !== null) {
    target.finish(summary);
    await write(target.take());
  }
  return { errors, source };
}
