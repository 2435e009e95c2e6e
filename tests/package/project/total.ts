// A user's typed code. Each check copies it beside a generated parser.

import { parseStream, ParseError } from './sums.ts';

/** Each entry's sum, or where the input goes wrong. */
export async function total(source: Parameters<typeof parseStream>[0]): Promise<string> {
  try {
    const file = await parseStream(source);
    const sums = file.children.map(({ name, terms }) => {
      return `${name.text}=${terms.reduce((sum, term) => sum + Number(term.text), 0)}`;
    });
    return sums.join(' ');
  } catch (error) {
    if (error instanceof ParseError) return `error at ${error.line}:${error.column}`;
    throw error;
  }
}
