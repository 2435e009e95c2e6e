// Seeded one-token mistakes.

import { Random } from './random.js';

/**
 * Yields the documents in turn, without end, each with one token inserted, deleted or replaced.
 * A new token is equally likely to be of any type. Some of the results are still valid.
 */
export function* mistakes(documents, tokenize) {
  const random = new Random(5);
  const scanned = documents.map((document) => [...tokenize(document)]);
  const textsByType = new Map();
  for (const { type, text } of scanned.flat()) {
    if (!textsByType.has(type)) textsByType.set(type, []);
    textsByType.get(type).push(text);
  }
  const vocabulary = [...textsByType.values()];
  for (let index = 0; ; index = (index + 1) % documents.length) {
    const { start, end } = random.pick(scanned[index]);
    const kind = random.pick(['insertion', 'deletion', 'replacement']);
    const added = kind === 'deletion' ? '' : random.pick(random.pick(vocabulary));
    const rest = documents[index].slice(kind === 'insertion' ? start : end);
    // The spaces keep neighbours from joining into one token.
    yield { kind, text: `${documents[index].slice(0, start)} ${added} ${rest}` };
  }
}
