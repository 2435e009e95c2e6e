// Each case is a title, a grammar and what comes of it: its diagnostics, and under cases/lowering/
// its BNF and node types too. With UPDATE_CASES=1 the files are rewritten, to be read in the diff.
// A line `## name` starts a file that the grammar may import.

import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { describeDiagnostics, describeGrammar } from './describe.js';

function run(folder, text) {
  const parts = text.split(/^## (.*)\n/m);
  const readImport = (name) => {
    const place = parts.indexOf(name);
    if (name === 'main') return { name, text: parts[0] };
    return place < 0 ? { fault: 'there is no such file' } : { name, text: parts[place + 1] };
  };
  const { analysis, diagnostics, source, files } = analyse(parts[0], {
    fileName: 'main',
    readImport,
  });
  const lines = describeDiagnostics(diagnostics, source, files);
  if (folder === 'lowering' && analysis) lines.push(...describeGrammar(analysis.grammar));
  return lines.join('\n') || 'no diagnostics';
}

function readCases(file) {
  const [, ...texts] = readFileSync(file, 'utf8').replaceAll('\r\n', '\n').split(/^=== /m);
  return texts.map((text) => {
    const [, title, source, expected] = /^(.*)\n([^]*?)^---\n([^]*)/m.exec(text);
    return { title, source, expected: expected.trimEnd() };
  });
}

for (const folder of ['diagnostics', 'lowering']) {
  for (const name of readdirSync(new URL(`cases/${folder}`, import.meta.url))) {
    const file = new URL(`cases/${folder}/${name}`, import.meta.url);
    if (process.env.UPDATE_CASES) {
      const format = ({ title, source }) => `=== ${title}\n${source}---\n${run(folder, source)}\n`;
      writeFileSync(file, readCases(file).map(format).join('\n'));
    }
    describe(`${folder}/${name}`, () => {
      test.each(readCases(file))('$title', ({ source, expected }) => {
        expect(run(folder, source)).toBe(expected);
      });
    });
  }
}
