// `dilgen find`: grep for grammars. As with grep, 1 means no match, so every fault exits with 2.

import { ParseError } from '../../../runtime/index.js';
import { loadParser } from '../../emit/load.js';
import type { LoadedParser } from '../../loaded-parser.js';
import type { Grammar } from '../../model/grammar.js';
import { takesAnyBytes } from '../counted.js';
import { analyseFile } from '../grammar-file.js';
import { openInput } from '../input.js';
import {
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
import { fromUtf16 } from '../search/utf16.js';

const EXIT_NO_MATCH = 1;

export async function find(call: FindCall): Promise<void> {
  const { analysis } = analyseFile(call.grammar, { goal: call.start });
  if (!analysis) return raiseExitCode(EXIT_TROUBLE);
  const out = new Copier();
  const printer = choosePrinter(call, analysis.grammar, out);
  const path = call.file === '-' ? undefined : call.file;
  const name = path ?? '<stdin>';
  try {
    const bytes = openInput(path);
    const chunks = takesAnyBytes(analysis.grammar) ? bytes : fromUtf16(bytes, name, call);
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
  if (format === 'json') return printers.matchesAsJson(out, takesAnyBytes(grammar));
  return printers.matchesAsText(out);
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

function reportLimit({ reason, offset, line, column }: ParseError, name: string): void {
  const message = reason.replace('maxMatchLength', '--max-length');
  const span = { start: offset, end: offset };
  reportFault({ message, span, position: { line, column } }, { name });
}
