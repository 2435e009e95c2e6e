import { readdirSync, readFileSync } from 'node:fs';
import { analyse } from '../../dist/generator/analyse.js';
import { loadParser } from '../../dist/generator/emit/load.js';
import { ParseError } from '../../dist/runtime/index.js';

/** Makes the smallest grammar need the parser's flat table, the scanner's table and the array of steps. */
export const TINY_BUDGET = { parserMoves: 0, scannerMoves: 8, builderSteps: 0 };

const GRAMMARS = new URL('../../grammars/', import.meta.url);

export const SHIPPED = readdirSync(GRAMMARS)
  .filter((file) => file.endsWith('.pbnf'))
  .map((file) => file.replace('.pbnf', ''));

export function sourceOf(name) {
  return readFileSync(new URL(`${name}.pbnf`, GRAMMARS), 'utf8');
}

export function analysisOf(source, options) {
  const { analysis, diagnostics } = analyse(source, options);
  if (analysis === undefined) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  return analysis;
}

export function parserOf(source) {
  return loadParser(analysisOf(source));
}

/** A tree in one line: `type(children)`, `type(field: child)`, or `type"text"`. */
export function sketch(node) {
  if (Array.isArray(node)) return `[${node.map(sketch).join(' ')}]`;
  if (node?.type === undefined) return String(node);
  const { type, text, children, repairs = [] } = node;
  const marks = repairs.map(({ kind, token, start, end }) =>
    kind === 'inserted' ? `<+${token}>` : `<-${start}..${end}>`,
  );
  const fields = Object.entries(node).filter(
    ([key]) => !['type', 'start', 'end', 'repairs'].includes(key),
  );
  const isList = fields.length === 1 && Array.isArray(children);
  const inside = isList
    ? children.map(sketch)
    : fields.map(([key, value]) => `${key}: ${sketch(value)}`);
  return (
    type +
    marks.join('') +
    (typeof text === 'string' ? JSON.stringify(text) : `(${inside.join(' ')})`)
  );
}

export function errorOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('Nothing was thrown');
}

/** What a parse comes to, as plain data: its root, and its errors thrown or reported. */
export function outcomeOf(work, recovers = false) {
  const errors = [];
  const onError = (error) => errors.push({ ...error });
  try {
    return { root: work(recovers ? { onError } : {}), errors };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    onError(error);
    return { errors };
  }
}

/** Bytes that are cut at such a body's end give another error: what follows is invalid UTF-8. */
export function splitsCharacter({ parse }, text) {
  const { errors } = outcomeOf((options) => parse(text, options), true);
  return errors.some(({ reason }) => reason.endsWith('inside a character'));
}

export function cut(input, random, longest) {
  const chunks = [];
  for (let at = 0, length; at < input.length; at += length) {
    length = random.below(longest + 1);
    chunks.push(input.slice(at, at + length));
  }
  return chunks;
}

/** Writes bytes through one buffer that is spoilt after each write, as a caller may. */
export function push(language, chunks, options) {
  const parser = language.createParser(options);
  for (const chunk of chunks) {
    const own = typeof chunk === 'string' ? chunk : Buffer.from(chunk);
    parser.write(own);
    own.fill?.(0xff);
  }
  return parser.end();
}

/** The same data with its offsets counted in the bytes of `text`. */
export function inBytes(data, text) {
  const offsets = [0];
  for (const character of text) {
    if (character.length === 2) offsets.push(NaN);
    offsets.push(offsets.at(-character.length) + Buffer.byteLength(character));
  }
  const isOffset = (key, value) =>
    ['start', 'end', 'offset', 'endOffset'].includes(key) && typeof value === 'number';
  return JSON.stringify(data, (key, value) => (isOffset(key, value) ? offsets[value] : value));
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
