// Each file in cases/ has sections that start with `--- name`: the files to import, and then the
// `messages`, the `grammar` and perhaps the `skeleton` that come of them.
// With UPDATE_CASES=1 the files are rewritten, to be read in the diff.

import { writeFileSync } from 'node:fs';
import { generate } from '../../dist/generator/index.js';
import { SourceText } from '../../dist/terminal/index.js';
import { typecheck } from '../emit/typecheck.js';
import { folder, importOf, NAMES, readCase } from './support.js';

function messagesOf({ findings }) {
  return findings.map(({ severity, message, place }) => {
    const { line, column } = new SourceText(place.file.text).locate(place.start);
    return `${place.file.name}:${line}:${column}: ${severity}: ${message}`;
  });
}

test.each(NAMES)('%s', (name) => {
  const { text, sections, files } = readCase(name);
  const result = importOf(files);
  const messages = messagesOf(result)
    .map((line) => `${line}\n`)
    .join('');
  const bodies = {
    ...files,
    messages,
    grammar: result.output?.pbnf,
    skeleton: result.output?.skeleton,
  };
  const actual = sections.map(([title]) => `--- ${title}\n${bodies[title]}`).join('');
  if (process.env.UPDATE_CASES) writeFileSync(new URL(name, folder), actual);
  else expect(actual).toBe(text);
  expect(result.output.faults).toEqual([]);
  // Each warning is also in the grammar.
  for (const { message } of result.findings) expect(result.output.pbnf).toContain(message);
});

test('a skeleton compiles with its parser, under the strictest settings', async () => {
  const { output } = importOf(readCase('bison.txt').files);
  const { code } = await generate(output.pbnf);
  const use = `import { parse } from './parser.js';
    import { actions, hooks } from './skeleton.js';
    parse('', { actions, hooks });`;
  expect(typecheck({ 'parser.ts': code, 'skeleton.ts': output.skeleton, 'use.ts': use })).toEqual(
    [],
  );
});

const RULES = '%%\ns : ;\n';
const lex = (text) => ({ 'a.jison': `%lex\n${text}\n/lex\n${RULES}` });
const flex = (text) => ({ 'a.y': RULES, 'a.l': text });

test.each([
  [{ 'a.y': '' }, "a.y:1:1: error: there is no '%%' before the rules"],
  [{ 'a.y': '%token A\ns : A ;' }, "a.y:2:1: error: there is no '%%' before the rules"],
  [{ 'a.y': '%%\ns : { if (a) { b; } ;\nt : ;' }, "a.y:2:5: error: unclosed '{'"],
  [{ 'a.y': '%{\nint a;\n%%\ns : ;' }, "a.y:1:1: error: this '%{' is never closed"],
  [{ 'a.y': '%%\ns : "a ;' }, 'a.y:2:5: error: this string is never closed'],
  [{ 'a.y': '%%\ns : /* a ;' }, 'a.y:2:5: error: this comment is never closed'],
  [{ 'a.y': '%%\ns : t ;' }, "a.y:2:5: error: 't' has no rule, and no %token declares it"],
  [{ 'a.y': '%token s\n%%\ns : ;' }, "a.y:3:1: error: 's' is a token, so it can't have a rule"],
  [{ 'a.y': `%start t\n${RULES}` }, "a.y:1:1: error: the start symbol 't' has no rule"],
  [{ 'a.y': "%%\ns : s 'a' ;" }, "a.y:2:1: error: no input can finish the rule 's'"],
  [{ 'a.y': "%%\ns : 'a'* ;" }, 'a.y:2:5: error: Bison has no groups or repeats'],
  [
    { 'a.jison': `%lex\n%%\n"a" return 'A'\n${RULES}` },
    'a.jison:1:1: error: this %lex section has no /lex',
  ],
  [lex(`%%\n<s>"a" return 'A'`), "a.jison:3:1: error: the state 's' is not declared"],
  [lex(`%%\n[a return 'A'`), "a.jison:3:1: error: this '[' is never closed"],
  [lex(`%%\n[z-a] return 'A'`), "a.jison:3:1: error: the range 'z-a' runs backwards"],
  [lex(`%%\n"a"** return 'A'`), "a.jison:3:5: error: '*' has nothing to repeat"],
  [lex(`%%\n"a" { if (a) { b; }\n"b" return 'B'`), "a.jison:3:5: error: this '{' is never closed"],
  [flex('%%\n{D}+ ;\n'), "a.l:2:1: error: 'D' is not defined"],
  [flex('D a{D}\n%%\n{D} ;\n'), "a.l:1:4: error: the definition of 'D' contains itself"],
  [flex('%%\n(a{999}){999} ;\n'), 'a.l:2:1: error: written out in full, this pattern is too large'],
  [flex('%%\n(a ;\n'), "a.l:2:3: error: a ')' is missing"],
  [flex('%%\na |\n'), "a.l:2:1: error: no rule follows the action '|'"],
  [flex('D a\n'), "a.l:2:1: error: there is no '%%' before the rules"],
])('broken file %# is refused', (files, message) => {
  const result = importOf(files);
  expect(result.output).toBeUndefined();
  expect(messagesOf(result)).toEqual([expect.stringContaining(message)]);
});
