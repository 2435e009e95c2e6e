// One input through every way in, against the reference interpreter and against each other.

import { strict as assert } from 'node:assert';
import { TooManyStacks } from './reference-parser.js';
import { canInterpret, interpret } from './reference.js';
import { cut, inBytes, outcomeOf, push } from './support.js';

function positionOf(text, offset) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1).length + 1 };
}

function checkAgainstReference({ analysis, start }, language, text, whole) {
  const [error] = whole.errors;
  if (!canInterpret(analysis, text)) return;
  let reference;
  try {
    reference = interpret(analysis, text, { start });
  } catch (fault) {
    if (fault instanceof TooManyStacks) return;
    throw fault;
  }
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

/** Hooks that change what `reclassify` says, and the log of their calls and of others. */
function listening({ grammar }, [watched, ...others]) {
  const log = [];
  let count = 0;
  const names = grammar.rules.flatMap(({ hook }) => hook ?? []);
  const hookFor =
    (name) =>
    ({ offset }, latest) =>
      log.push([`#${name} ${offset} ${count++}`, latest?.type]);
  const action = (node) => log.push([undefined, `${node.type} ${node.start}`]) && node;
  const options = {
    hooks: Object.fromEntries(names.map((name) => [name, hookFor(name)])),
    reclassify: { [watched]: (text) => others[(count + text.length) % 3] },
    actions: Object.fromEntries(grammar.nodeTypes.map(({ name }) => [name, action])),
    onSkip: ({ start }) => log.push([undefined, `skip ${start}`]),
  };
  return { log, options };
}

/** The first of the tokens is at times reclassified as another of them. Returns whether it is valid. */
export function checkCalls({ analysis, languages, random }, text, tokens) {
  const run = (work) => {
    const { log, options } = listening(analysis, tokens);
    return { outcome: outcomeOf(() => work(options)), log };
  };
  const hookCalls = ({ log }) => log.flatMap(([call]) => call ?? []);
  const careful = run((options) => push(languages[0], [...text], options));
  const reference = run((options) => interpret(analysis, text, options));
  const [error] = careful.outcome.errors;
  const where = `${analysis.source}\non ${JSON.stringify(text)}`;
  if (!/^unclosed|without end$/.test(error?.reason)) {
    const { root, offset } = reference.outcome.root;
    assert.deepEqual(
      [where, JSON.stringify(careful.outcome.root), error?.offset],
      [where, JSON.stringify(root), offset],
    );
    assert.deepEqual([where, hookCalls(careful)], [where, hookCalls(reference)]);
  }
  for (const language of languages) {
    const whole = run((options) => language.parse(text, options));
    assert.equal(where + JSON.stringify(whole), where + JSON.stringify(careful));
    assert.deepEqual(
      [where, hookCalls(run((options) => language.recognize(text, options)))],
      [where, hookCalls(careful)],
    );
  }
  const chunked = run((options) => push(languages[0], cut(text, random, 8), options));
  assert.equal(where + JSON.stringify(chunked), where + JSON.stringify(careful));
  return error === undefined;
}

/**
 * Returns whether the text is valid. Without `recovers`, the grammar may have dead ends. Without
 * `interprets`, the caller has a reference of its own.
 */
export function checkAllWays(subject, text) {
  const { analysis, languages, random, recovers = true, interprets = true } = subject;
  try {
    const whole = outcomeOf(() => languages[0].parse(text));
    const recovered = outcomeOf((options) => languages[0].parse(text, options), true);
    const { rootTypes } = analysis.grammar.goals.find(
      ({ name }) => name === (subject.start ?? name),
    );
    if (recovers) checkShapes(analysis.grammar, recovered.root, rootTypes);
    assert.equal(recovered.errors[0]?.offset, whole.errors[0]?.offset);
    for (const language of languages) {
      const own = outcomeOf(() => language.parse(text));
      const isValid = outcomeOf(() => language.recognize(text)).root ?? false;
      assert.equal(isValid, own.errors.length === 0);
      if (interprets) checkAgainstReference(subject, language, text, own);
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
