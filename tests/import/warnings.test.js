// What an import can't carry over gets a warning, and what it can gets none.

import { imported } from './support.js';

const GRAMMAR = '%token A\n%%\ns : A | s A;';
const flex = (text, grammar = GRAMMAR) => ({ 'a.y': grammar, 'a.l': `${text}\na return A;\n` });

test.each([
  [flex('%x S\n%%\nb BEGIN(S);\n<S><<EOF>> return A;'), 'A now comes in the default one too'],
])('loss %# has a warning', (files, warning) => {
  expect(imported(files).warnings).toContainEqual(expect.stringContaining(warning));
});
