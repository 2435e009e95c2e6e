// Each file in cases/ holds definitions, with the diagnostics for a line drawn under it:
//   ^~~ marks the span, and notes follow their diagnostic.

import { readdirSync, readFileSync } from 'node:fs';
import { build } from './support.js';

const folder = new URL('cases/', import.meta.url);
const ANNOTATION = /^ *(?:\^~* (?:error|warning)|note).*\n/gm;

function annotate(definitions) {
  const { diagnostics } = build(definitions);
  return definitions.replace(/.*\n/g, (line, offset) => {
    const here = diagnostics.filter(
      ({ span }) => span.start >= offset && span.start < offset + line.length,
    );
    const annotations = here.flatMap(({ severity, message, span, notes = [] }) => {
      const indent = ' '.repeat(span.start - offset);
      const place = (at) => (at ? ` at ${definitions.slice(at.start, at.end)}` : '');
      return [
        `${indent}${'^'.padEnd(span.end - span.start, '~')} ${severity}: ${message}\n`,
        ...notes.map((note) => `${indent}note${place(note.span)}: ${note.message}\n`),
      ];
    });
    return line + annotations.join('');
  });
}

test.each(readdirSync(folder))('%s', (file) => {
  const expected = readFileSync(new URL(file, folder), 'utf8').replaceAll('\r\n', '\n');
  expect(annotate(expected.replace(ANNOTATION, ''))).toBe(expected);
});
