import { readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { writeReport } from '../../dist/generator/report/index.js';

export function readCase(path) {
  return readFileSync(new URL(`cases/${path}`, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
}

const keywords = Array.from({ length: 60 }, (_, i) => `'k${i}'`).join(' | ');

export const GRAMMARS = {
  tour: readCase('tour.pbnf'),
  dil: readCase('../../../grammars/dil.pbnf'),
  // The file spells the escape character out; here it goes in raw, with a right-to-left override.
  hostile: readCase('hostile.pbnf').replace('\\x1b', '\x1b\u202e'),
  keywords: `word : ${keywords}; start : word word | '(' word ')' | '[' word ']';`,
  wide: `start : ${keywords.replaceAll(' |', '')} x:("a" ("b" | "c")+ | ) y:'日本語' = start;`,
  noScanner: '%token A; start : A;',
};

/** Parts of the hostile grammar that every format must show as they are. */
export const HOSTILE_TEXTS = [
  "'</text></svg><script>'",
  "'\\\\l'",
  "'&amp;'",
  `'"]; x -> y'`,
  "'\\u001b\\u202e[2J'",
];

export function analysisOf(source) {
  const { analysis, diagnostics } = analyse(source, { allowConflicts: true });
  if (!analysis) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return analysis;
}

export function report(source, format, options = {}) {
  const defaults = { format, name: 'test.pbnf', automaton: 'parser', diagnostics: [] };
  return writeReport(analysisOf(source), { ...defaults, ...options });
}

/** The text of each `<text>` element. */
export function svgTexts(svg) {
  const entities = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) =>
    text.replace(/&#?(\w+);/g, (_, name) => entities[name] ?? String.fromCodePoint(name)),
  );
}
