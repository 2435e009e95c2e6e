// A grammar that is split over files means what it meant in one, and messages name the right file.

import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { Locator } from '../../dist/generator/locate.js';
import { writeReport } from '../../dist/generator/report/index.js';
import { renderMessage } from '../../dist/terminal/index.js';
import { parse } from '../../dist/generated/pbnf.js';
import { seeded } from '../random.js';
import { describeGrammar } from './describe.js';

function analyseFiles(texts, options) {
  const readImport = (name) => ({ name, text: texts[name] });
  return analyse(texts.main, { fileName: 'main', readImport, ...options });
}

/** Moves runs of statements into files of their own, which may import further ones. */
function scatter(statements, random, texts, name) {
  const kept = [...statements];
  for (let cuts = 2; cuts > 0 && kept.length > 3; cuts--) {
    const from = random.below(kept.length);
    const inner = `${name}${cuts}`;
    const moved = kept.splice(from, random.below(kept.length - from), `%import '${inner}';`);
    scatter(moved, random, texts, inner);
  }
  texts[name] = kept.join('\n');
  return texts;
}

test.each(['pbnf', 'dil', 'template'])('%s.pbnf is the same however it is split', (name) => {
  const text = readFileSync(new URL(`../../grammars/${name}.pbnf`, import.meta.url), 'utf8');
  const whole = describeGrammar(analyse(text).analysis.grammar);
  const statements = parse(text).statements.map(({ start, end }) => text.slice(start, end));
  for (let seed = 0; seed < 4; seed++) {
    const { analysis, diagnostics } = analyseFiles(scatter(statements, seeded(seed), {}, 'main'));
    expect(diagnostics).toEqual([]);
    expect(analysis.files.length).toBeGreaterThan(2);
    expect(describeGrammar(analysis.grammar)).toEqual(whole);
  }
});

const DIALECT = { main: "%import 'base';\nsum |= sum '+' sum;", base: "\n\nsum : '-' sum | 'n';" };

test('a message and each of its notes name their own file', () => {
  const result = analyseFiles({ ...DIALECT, main: `<< '+'; ${DIALECT.main}` });
  const shown = new Locator(result).message(result.diagnostics[0]);
  const lines = renderMessage(...shown, { colour: false, width: 100 }).split('\n');
  expect(lines.slice(0, 9)).toEqual([
    "base:3:7: error: shift/reduce conflict on '+': the grammar is ambiguous",
    "   3 | sum : '-' sum | 'n';",
    '     |       ^~~~~~~',
    '  note: the parser can reduce sum',
    "    sum : '-' sum •",
    "main:2:12: note: or it can shift '+'",
    "    sum : sum • '+' sum",
    "   2 | sum |= sum '+' sum;",
    '     |            ^~~',
  ]);
});

test('a report shows a rule with all that was added to it', () => {
  const { analysis, diagnostics } = analyseFiles(DIALECT, { allowConflicts: true });
  const html = writeReport(analysis, { format: 'html', name: 'dialect', diagnostics });
  expect(html).toMatch(/<pre>sum : .* sum \| .*;\nsum \|= sum .* sum;<\/pre>/);
  expect(html).toContain('dialect:2:8: error');
});

test.each([
  ['with no way to read files', undefined, "cannot import 'next': no files can be read here"],
  [
    'without end',
    (_, importer) => ({ name: `${importer}+`, text: "%import 'next';" }),
    'a grammar can be made of at most 200 files',
  ],
  [
    'of too much text',
    () => ({ name: 'long', text: ' '.repeat(2_000_000) }),
    'a grammar with its imports can be at most 2,000,000 characters long',
  ],
])('an import %s is refused', (_, readImport, message) => {
  const { diagnostics, source } = analyse("%import 'next'; s : 'x';", { readImport });
  expect(diagnostics.map((each) => each.message)).toEqual([message]);
  expect(source.slice(diagnostics[0].span.start, diagnostics[0].span.end)).toBe("'next'");
});
