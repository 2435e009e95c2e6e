// The ways in that have no reference of their own: each must agree with `parse` or `tokenize`.

import { strict as assert } from 'node:assert';
import { tokensTaken } from '../../dist/generator/trace/tokens-taken.js';
import { ParseError } from '../../dist/runtime/index.js';
import { cut, inBytes, outcomeOf, push } from './support.js';

const same = (actual, wanted, way) =>
  assert.equal(`${way} ${JSON.stringify(actual)}`, `${way} ${JSON.stringify(wanted)}`);

/** What an iterable gives, and then its error. */
async function drained(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    items.push({ ...error });
  }
  return items;
}

async function checkStreams(language, text, random) {
  for (const way of ['streamTokens', 'streamDocuments']) {
    const whole = await drained(
      way === 'streamTokens' ? language.tokenize(text) : language[way]([text]),
    );
    same(await drained(language[way](cut(text, random, 2))), whole, way);
    const ofBytes = await drained(language[way](cut(Buffer.from(text), random, 3)));
    same(ofBytes, JSON.parse(inBytes(whole, text)), `${way} of bytes`);
  }
}

/** Input that comes a unit at a time is read by the tables alone. */
async function checkMatches(language, sentence, random) {
  const text = `${sentence}?${sentence}`;
  const slowly = await drained(language.streamMatches(cut(text, random, 1)));
  same(await drained(language.find(text)), slowly, 'find');
}

function checkLocations(language, text, random) {
  const located = (work) => outcomeOf((options) => work({ ...options, locations: true }), true);
  const whole = located((options) => language.parse(text, options));
  same(
    located((options) => push(language, cut(text, random, 2), options)),
    whole,
    'locations',
  );
}

/** `--trace` refuses what the parser does, and else shows the reductions that make its nodes. */
function checkTrace(analysis, language, text) {
  const made = [];
  const { nodeTypes, productions } = analysis.grammar;
  const inner = nodeTypes.filter(({ leaf }) => !leaf).map(({ name }) => name);
  const actions = Object.fromEntries(inner.map((type) => [type, () => made.push(type)]));
  const [error] = outcomeOf(() => language.parse(text, { actions })).errors;
  const moves = [...tokensTaken(language, analysis, text, {}).moves];
  const last = moves.findLast(({ kind }) => kind === 'read')?.token;
  const accepts = last?.token === 0 && moves.at(-1).kind !== 'refuse';
  same(accepts, error === undefined, 'trace');
  const shown = moves
    .map(({ production }) => productions[production]?.node?.type)
    .filter((type) => inner.includes(type));
  if (accepts) same(shown, made, 'trace');
  else if (moves.at(-1)?.kind === 'refuse' && !error.reason.startsWith('unclosed'))
    same(last.start, error.offset, 'trace');
}

/** Under recovery, a rollback forgets all that was written since its checkpoint. */
function checkRollback(language, text, random) {
  const chunks = cut(Buffer.from(text), random, Math.ceil(text.length / 2) + 1);
  const rootWith = (detour) =>
    outcomeOf((options) => {
      const parser = language.createParser(options);
      for (const chunk of chunks) {
        const checkpoint = parser.checkpoint();
        outcomeOf(() => detour(parser));
        parser.rollback(checkpoint);
        parser.write(chunk);
      }
      return parser.end();
    }, true).root;
  const wandering = (parser) => {
    parser.write(random.pick(chunks));
    if (random.percent(50)) parser.end();
  };
  const straight = outcomeOf((options) => push(language, chunks, options), true);
  const root = rootWith(wandering);
  // A skip that is under way at a checkpoint begins anew after a rollback.
  if (straight.errors.every(({ recovery }) => recovery === 'repair'))
    same(root, straight.root, 'rollback');
}

/** Without `traces`, the grammar may keep more choices open than a trace can follow. */
export async function checkOtherWays(
  { analysis, languages: [language], random, traces = true },
  text,
) {
  try {
    await checkStreams(language, text, random);
    await checkMatches(language, text, random);
    checkLocations(language, text, random);
    if (traces) checkTrace(analysis, language, text);
    checkRollback(language, text, random);
  } catch (error) {
    error.message = `${analysis.source}\non ${JSON.stringify(text)}\n${error.message}`;
    throw error;
  }
}
