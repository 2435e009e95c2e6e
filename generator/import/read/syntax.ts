// Runs one of the generated parsers, and puts its errors into words.

import { ParseError } from '../../../runtime/index.js';
import { ImportError, type SourceFile } from '../log.js';

/** The readers of the trees recurse. */
const MAX_DEPTH = 1_000;

/** More tokens than this say nothing about what is wrong. */
const MAX_EXPECTED = 4;

const UNCLOSED: readonly (readonly [RegExp, string])[] = [
  [/^(["'])(?!(\\.|[^\\\n])*?\1)/, 'this string is never closed'],
  [/^\[(?!.*\])/, "this '[' is never closed"],
  [/^\/\*(?![^]*\*\/)/, 'this comment is never closed'],
  [/^%\{(?![^]*%\})/, "this '%{' is never closed"],
];

export function parseWith<Tree>(
  parse: (text: string, options: { maxDepth: number }) => Tree,
  text: string,
  file: SourceFile,
): Tree {
  try {
    return parse(text, { maxDepth: MAX_DEPTH });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    const { message, start, length } = explain(error, text);
    const within = (offset: number): number => Math.min(offset, file.text.length);
    throw new ImportError({ file, start: within(start), end: within(start + length) }, message);
  }
}

function explain(
  error: ParseError,
  text: string,
): { message: string; start: number; length: number } {
  const { offset: start, expected, reason } = error;
  const rest = text.slice(start);
  const [word = ''] = /^(\w+|\S)/u.exec(rest) ?? [];
  const at = (message: string): ReturnType<typeof explain> => ({
    message,
    start,
    length: word.length,
  });

  const unclosed = UNCLOSED.find(([opener]) => opener.test(rest));
  if (unclosed) return at(unclosed[1]);
  const brace = rest.trim() === '' && expected.includes('}') ? findUnclosed(text) : undefined;
  if (brace !== undefined) return { message: "this '{' is never closed", start: brace, length: 1 };
  if (expected.includes('%%') && (error.found === 'Head' || !rest.includes('%%'))) {
    return at("there is no '%%' before the rules");
  }
  if (expected.length <= MAX_EXPECTED || !reason.startsWith('unexpected')) return at(reason);
  if (word) return at(`unexpected '${word}'`);
  if (expected.includes(')')) return at("a ')' is missing");
  return at(rest.trim() ? 'this line is incomplete' : 'the text ends too soon');
}

/** A guess at the brace that the end of the input leaves open. */
function findUnclosed(text: string): number | undefined {
  const open: number[] = [];
  for (const { 0: found, index } of text.matchAll(
    /\\.|"(\\.|[^"\n])*"|'(\\.|[^'\n])*'|\[.*?\]|[{}]/g,
  )) {
    if (found === '{') open.push(index);
    else if (found === '}') open.pop();
  }
  return open.at(-1);
}
