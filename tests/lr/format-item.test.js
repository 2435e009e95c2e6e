import { formatItem } from '../../dist/generator/lr/index.js';
import { sketchOf, toGrammar } from './grammars.js';

const grammar = toGrammar(sketchOf(`expr : expr '+' expr \n expr :`));

test.each([
  [1, 0, "expr : . expr '+' expr"],
  [1, 1, "expr : expr . '+' expr"],
  [1, 3, "expr : expr '+' expr ."],
  [2, 0, 'expr : .'],
])('production %i with the dot at %i reads %s', (production, dot, text) => {
  expect(formatItem(grammar, { production, dot })).toBe(text);
});
