// Each file in cases/ is a grammar, a line `---`, and all that the command line says about it.
// With UPDATE_CASES=1 the files are rewritten, to be read in the diff.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { explainConflicts } from '../../dist/generator/conflicts/index.js';
import { renderMessage, SourceText } from '../../dist/terminal/index.js';

const folder = new URL('cases/', import.meta.url);

function readCase(name) {
  const text = readFileSync(new URL(name, folder), 'utf8').replaceAll('\r\n', '\n');
  const [source, expected] = text.split(/^---\n/m);
  return { source, expected };
}

function messagesFor(source, name = 'test.pbnf') {
  const subject = { name, source: new SourceText(source) };
  return analyse(source)
    .diagnostics.map((each) => renderMessage(each, subject, { colour: false, width: 100 }))
    .join('');
}

test.each(readdirSync(folder))('%s', (name) => {
  if (process.env.UPDATE_CASES) {
    const { source } = readCase(name);
    writeFileSync(new URL(name, folder), `${source}---\n${messagesFor(source)}`);
  }
  const { source, expected } = readCase(name);
  expect(messagesFor(source)).toBe(expected);
});

test.each([
  'operators',
  'operators-in-rules',
  'dangling-else',
  'dangling-else-ranked',
  'empty-rule',
  'list-of-lists',
  'no-separator',
  'merging',
  'further-goal',
  'goals-merged',
])('the mend offered for %s removes its conflicts', (name) => {
  const { source } = readCase(`${name}.txt`);
  const [{ span, notes }] = analyse(source).diagnostics;
  const mend = notes.at(-2).message;
  const lines = mend.split('\n').filter((line) => line.endsWith(';'));
  const prec = /%prec \w+/.exec(mend)?.[0] ?? '';
  const alternative = source.slice(span.start, span.end).replace(/( = \w+)?$/, ` ${prec}$&`);
  const mended = source.slice(0, span.start) + alternative + source.slice(span.end);
  expect(messagesFor(mended + lines.join('\n'))).toBe('');
});

test.each(['operators', 'merging', 'same-text', 'glr'])(
  'the %%expect offered for %s is right',
  (name) => {
    const { source } = readCase(`${name}.txt`);
    const directive = analyse(source).diagnostics.at(-1).notes.at(-1).message.split('\n').at(-1);
    expect(messagesFor(source + directive)).toBe('');
  },
);

test('expected conflicts can still be explained', () => {
  const { grammar, automaton, source } = analyse(readCase('expect-matches.txt').source).analysis;
  expect(explainConflicts(grammar, automaton, source).map(({ message }) => message)).toEqual([
    "shift/reduce conflict on 'else': the grammar is ambiguous",
  ]);
});

test('the grammars in the manual give the messages that it shows', () => {
  const page = readFileSync(new URL('../../docs/conflicts.md', import.meta.url), 'utf8');
  const examples = [
    ...page.replaceAll('\r\n', '\n').matchAll(/```pbnf\n([^`]*)```(?:\n\n```text\n([^`]*)```)?/g),
  ];
  expect(examples.length).toBeGreaterThan(4);
  for (const [, source, shown = ''] of examples) {
    const lines = messagesFor(source, 'my.pbnf').split('\n');
    const isExcerpt = shown.includes('\n...\n');
    const wanted = shown.split('\n').filter((line) => line !== '...');
    expect(lines).toEqual(isExcerpt ? expect.arrayContaining(wanted) : wanted);
  }
});
