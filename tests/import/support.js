import { readdirSync, readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { importGrammar } from '../../dist/generator/import/index.js';

export const folder = new URL('cases/', import.meta.url);
export const NAMES = readdirSync(folder);

export function readCase(name) {
  const text = readFileSync(new URL(name, folder), 'utf8').replaceAll('\r\n', '\n');
  const sections = text
    .split(/^--- /m)
    .slice(1)
    .map((section) => section.split(/\n(.*)/s, 2));
  const files = Object.fromEntries(sections.filter(([title]) => title.includes('.')));
  return { text, sections, files };
}

/** `files` maps names to texts, the grammar first. */
export function importOf(files, tool) {
  const [grammar, scanner] = Object.entries(files).map(([name, text]) => ({ name, text }));
  return importGrammar({ grammar, scanner, tool, parserPath: './parser.js' });
}

/** The imported grammar's parser, with its text and the import's warnings. */
export function imported(files, tool) {
  const { output, findings } = importOf(files, tool);
  const warnings = findings.map(({ message }) => message);
  const faults = output?.faults.map(({ message }) => message) ?? warnings;
  if (faults.length > 0)
    throw new Error([...Object.values(files), output?.pbnf, ...faults].join('\n'));
  return { parser: loadParser(analyse(output.pbnf).analysis), pbnf: output.pbnf, warnings };
}

/** All texts of these parts, with up to `most` of them. */
export function textsOf(parts, most) {
  if (most === 0) return [''];
  const shorter = textsOf(parts, most - 1);
  return ['', ...[...parts].flatMap((part) => shorter.map((rest) => part + rest))];
}

export const TOKENS = ['A', 'B', 'C'];

/** Rules that take any row of `TOKENS`, and make a node of each. */
export const ANY_TOKENS = `all : | all one { f($1, $2); } ;
one : ${TOKENS.map((name) => `${name} { f(); }`).join(' | ')} ;`;

/** How a parser of `ANY_TOKENS` cuts a text, as `A(ab) B(c)`. An error gives `error`. */
export function cutBy(parser, text) {
  const tokens = [];
  const record = (name) => (node) =>
    void tokens.push(`${name}(${text.slice(node.start, node.end)})`);
  const actions = Object.fromEntries(TOKENS.map((name) => [`one${name}`, record(name)]));
  if (!parser.recognize(text)) return 'error';
  parser.parse(text, { actions });
  return tokens.join(' ');
}
