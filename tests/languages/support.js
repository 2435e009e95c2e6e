import { readFileSync } from 'node:fs';

/** The cases of a file under cases/: each is a `=== title` line, a source, and perhaps `---` and more. */
export function readCases(name) {
  const file = readFileSync(new URL(`cases/${name}`, import.meta.url), 'utf8');
  const [, ...texts] = file.replaceAll('\r\n', '\n').split(/^=== /m);
  return texts.map((text) => {
    const [, title, body] = /^(.*)\n([^]*)/.exec(text);
    const [source, expected] = body.split(/^---\n/m).map((part) => part.trimEnd());
    return { title, source, expected };
  });
}

/** A tree on one line, as `type(child child)`, with each leaf as its text. */
export function outline(language, node) {
  const children = () => language.childrenOf(node).map((child) => outline(language, child));
  return node.text ?? `${node.type}(${children().join(' ')})`;
}

/** The root that the chunks give, or the error. */
export function parseChunks(language, chunks, options) {
  const parser = language.createParser(options);
  try {
    for (const chunk of chunks) parser.write(chunk);
    return { root: parser.end() };
  } catch (error) {
    if (error.name !== 'ParseError') throw error;
    return { error: { ...error, message: error.message } };
  }
}

/** A text as a string and as bytes. */
export const encodingsOf = (text) => [text, new TextEncoder().encode(text)];

export const unitsOf = (input) =>
  Array.from({ length: input.length }, (_, at) => input.slice(at, at + 1));

/** The text with a few characters at one place replaced by one of the pieces, or by nothing. */
export function mutate(text, pieces, random) {
  const characters = [...text];
  const added = random.percent(25) ? '' : random.pick(pieces);
  characters.splice(random.below(characters.length + 1), random.below(3), added);
  return characters.join('');
}

/** The inputs of a grammar's cases for `dilgen test`. */
export const inputsOf = (name) => readCases(`../trees/${name}.txt`).map(({ source }) => source);
