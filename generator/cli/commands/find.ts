// `dilgen find`: grep for grammars. As with grep, 1 means no match, so every fault exits with 2.

import { ParseError } from '../../../runtime/index.js';
import { decodeStream, SourceText } from '../../../terminal/index.js';
import { loadParser } from '../../emit/load.js';
import type { LoadedParser } from '../../loaded-parser.js';
import type { Grammar } from '../../model/grammar.js';
import { analyseFile } from '../grammar-file.js';
import { openInput } from '../input.js';
import {
  CommandError,
  EXIT_TROUBLE,
  explainSystemError,
  raiseExitCode,
  reportEncodingError,
  reportFault,
} from '../messages.js';
import type { FindCall } from '../search/arguments.js';
import { Copier } from '../search/copier.js';
import * as printers from '../search/printers.js';
import { readReplacement } from '../search/replacement.js';

const EXIT_NO_MATCH = 1;

export async function find(call: FindCall): Promise<void> {
  const { analysis } = analyseFile(call.grammar, { goal: call.start });
  if (!analysis) return raiseExitCode(EXIT_TROUBLE);
  const out = new Copier();
  const printer = choosePrinter(call, analysis.grammar, out);
  const path = call.file === '-' ? undefined : call.file;
  const name = path ?? '<stdin>';
  try {
    const chunks = fromUtf16(openInput(path), name, call);
    const isFound = await search(loadParser(analysis), chunks, printer, out, call);
    await out.flush();
    if (!isFound) raiseExitCode(EXIT_NO_MATCH);
  } catch (error) {
    await out.flush();
    if (error instanceof ParseError) reportLimit(error, name);
    else reportEncodingError(explainSystemError(error, `read ${name}`), name);
    raiseExitCode(EXIT_TROUBLE);
  }
}

function choosePrinter(
  { replace, split, format }: FindCall,
  grammar: Grammar,
  out: Copier,
): printers.Printer {
  if (replace !== undefined) return printers.replacing(out, readReplacement(replace, grammar));
  if (split) return format === 'json' ? printers.piecesAsJson(out) : printers.piecesAsText(out);
  return format === 'json' ? printers.matchesAsJson(out) : printers.matchesAsText(out);
}

/** Returns whether there was a match. */
async function search(
  parser: LoadedParser,
  chunks: AsyncIterable<Buffer>,
  printer: printers.Printer,
  out: Copier,
  { maxLength }: FindCall,
): Promise<boolean> {
  const passTo = (end: number, text = ''): void => {
    if (end > out.passed) printer.between?.(out.passed, end, text);
    out.passed = end;
  };
  let isFound = false;
  for await (const match of parser.streamMatches(out.hold(chunks), {
    maxMatchLength: maxLength,
    onUnmatched: ({ end, text }) => passTo(end, text),
  })) {
    passTo(match.start);
    printer.match(match);
    out.passed = match.end;
    isFound = true;
  }
  passTo(out.end);
  printer.end?.();
  return isFound;
}

/** Converts UTF-16 that has a byte-order mark. Any other bytes pass as they are. */
async function* fromUtf16(
  input: AsyncIterable<Buffer>,
  name: string,
  { replace }: FindCall,
): AsyncGenerator<Buffer> {
  const iterator = input[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  const mayBeMark = (): boolean => head.length === 0 || (head.length === 1 && head[0]! >= 0xfe);
  for (let next; mayBeMark() && !(next = await iterator.next()).done;) {
    head = Buffer.concat([head, next.value]);
  }
  async function* all(): AsyncGenerator<Buffer> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  if (!['fffe', 'feff'].includes(head.toString('hex', 0, 2))) return yield* all();
  if (replace !== undefined) {
    await iterator.return?.();
    throw new CommandError(`cannot replace in ${name}: it is UTF-16`, 'save it as UTF-8');
  }
  const source = new SourceText();
  for await (const chunk of decodeStream(all(), source)) {
    yield Buffer.from(chunk);
    source.keepLast(chunk.length);
  }
}

function reportLimit({ reason, offset, line, column }: ParseError, name: string): void {
  const message = reason.replace('maxMatchLength', '--max-length');
  const span = { start: offset, end: offset };
  reportFault({ message, span, position: { line, column } }, { name });
}
