// A user's typed script, with no generated module.

import { type AnyNode, compile, GrammarError } from 'dilgen';

export async function sumOf(text: string): Promise<number> {
  const { parse, walk } = await compile("Int := /[0-9]+/; sum := Int ('+' Int)*;");
  const root: AnyNode = parse(text);
  let total = 0;
  walk(root, { Int: (node) => void (total += Number(node.text)) });
  // @ts-expect-error With actions, the root's type must be named.
  void parse(text, { actions: {} }).type;
  return parse<number>(text, { actions: { sum: ({ start }) => start + total } });
}

export const isFault = (error: unknown): boolean => error instanceof GrammarError;
