// One input through every way in, against the reference interpreter and against each other.

import { strict as assert } from 'node:assert';
import { interpret } from './reference.js';
import { cut, inBytes, outcomeOf, push } from './support.js';

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

function checkAgainstReference(analysis, language, text, whole) {
  const reference = interpret(analysis, text);
  const [error] = whole.errors;
  assert.equal(outcomeOf(() => language.recognize(text)).root ?? false, error === undefined);
  if (error?.reason.startsWith('unclosed')) {
    // Reported where it began, which the reference doesn't know.
    assert.ok(reference.offset >= error.offset || analysis.grammar.modes.length > 1);
  } else if (error?.reason.endsWith('without end')) {
    assert.equal(reference.root, undefined);
  } else if (error === undefined) {
    assert.equal(JSON.stringify(whole.root), JSON.stringify(reference.root));
    assert.equal(JSON.stringify([...language.tokenize(text)]), JSON.stringify(reference.tokens));
  } else {
    const { offset, line, column, expected } = error;
    assert.equal(
      JSON.stringify({ offset, line, column, expected }),
      JSON.stringify({
        offset: reference.offset,
        ...positionOf(text, reference.offset),
        expected: reference.expected,
      }),
    );
  }
}

/** A repaired tree has the shapes that its types promise. */
function checkShapes({ nodeTypes }, node, types) {
  assert.ok(types.includes(node.type));
  const { leaf, fields, children } = nodeTypes.find(({ name }) => name === node.type);
  if (typeof node.text === 'string') return assert.ok(leaf);
  if (node.children !== undefined) {
    assert.equal(node.children.length, children.places?.length ?? node.children.length);
    return node.children.forEach((child, place) =>
      checkShapes({ nodeTypes }, child, children.places?.[place] ?? children.types),
    );
  }
  for (const { name, count, types: allowed } of fields) {
    if (count === 'optional' && node[name] === undefined) continue;
    for (const child of count === 'many' ? node[name] : [node[name]])
      checkShapes({ nodeTypes }, child, allowed);
  }
}

function checkChunked(language, text, random, whole, recovers) {
  const bytes = Buffer.from(text);
  const longest = random.pick([1, 3, 8, 50]) * Math.ceil(text.length / 500 || 1);
  const ways = [
    [JSON.stringify(whole), (options) => push(language, cut(text, random, longest), options)],
    [inBytes(whole, text), (options) => language.parse(bytes, options)],
    [inBytes(whole, text), (options) => push(language, cut(bytes, random, longest), options)],
  ];
  for (const [wanted, way] of ways) assert.equal(JSON.stringify(outcomeOf(way, recovers)), wanted);
}

/** Asks questions and goes back and forth on the way, none of which may change the result. */
function checkQueries(language, text, random, whole) {
  const outcome = outcomeOf(() => {
    const parser = language.createParser();
    const chunks = cut(text, random, Math.ceil(text.length / 3) + 1);
    for (const chunk of chunks) {
      parser.expected();
      const canEnd = parser.canEnd();
      const checkpoint = parser.checkpoint();
      assert.equal(outcomeOf(() => parser.end()).errors.length === 0, canEnd);
      parser.rollback(checkpoint);
      outcomeOf(() => parser.write(chunk + random.pick(chunks) + random.pick(chunks)));
      parser.rollback(checkpoint);
      parser.write(chunk);
    }
    return parser.end();
  });
  assert.equal(JSON.stringify(outcome), JSON.stringify(whole));
}

/** Returns whether the text is valid. Without `recovers`, the grammar may have dead ends. */
export function checkAllWays({ analysis, languages, random, recovers = true }, text) {
  try {
    const whole = outcomeOf(() => languages[0].parse(text));
    const recovered = outcomeOf((options) => languages[0].parse(text, options), true);
    if (recovers) checkShapes(analysis.grammar, recovered.root, analysis.grammar.rootTypes);
    assert.equal(recovered.errors[0]?.offset, whole.errors[0]?.offset);
    for (const language of languages) {
      const own = outcomeOf(() => language.parse(text));
      checkAgainstReference(analysis, language, text, own);
      checkChunked(language, text, random, whole, false);
      checkChunked(language, text, random, recovered, true);
      checkQueries(language, text, random, whole);
    }
    return whole.errors.length === 0;
  } catch (error) {
    error.message = `${analysis.source.slice(0, 1500)}\non ${JSON.stringify(text.slice(0, 2000))}\n${error.message}`;
    throw error;
  }
}
