// Mutated patterns give a DFA or a diagnostic, and are faulty just when RegExp finds them so.

import { ROUNDS, seeded } from '../random.js';
import { patternMaker } from './random-patterns.js';
import { build } from './support.js';

const PIECES = String.raw`( ) [ ] { } | \ ^ $ * + ? . - , < > = ! : 0 1 9 u x c k p b (? (?< {F} {G}
  {2,1} {20} \u{ \u{110000} \p{ \p{L} \1 \k<g0> (?= (?! \b [^ é 😀`.split(/\s+/);
/** Patterns that RegExp takes and we don't. */
const OUR_REFUSALS = /not supported|^token |\\k<|remembered group|at most|scanner needs/;
/** Patterns that we take and RegExp may not: fragments, more escapes, and newer syntax. */
const OUR_EXTENSIONS = /\{[FG]\}|\\[^\\^$.*+?()[\]{}|/a-z\d]|\(\?[ims-]|(\(\?<[^>]*>).*\1/i;

function isValidRegExp(source) {
  try {
    return Boolean(new RegExp(source, 'u'));
  } catch {
    return false;
  }
}

test('mutated patterns', () => {
  const random = seeded(4);
  const maker = patternMaker(random);
  const outcomes = { built: 0, refused: 0 };
  for (let round = 0; round < 1500 * ROUNDS; round++) {
    let source = maker.pattern();
    for (let edits = 1 + random.below(3); edits > 0; edits--) {
      const at = random.below(source.length + 1);
      const piece = random.below(3) ? random.pick(PIECES) : '';
      source = source.slice(0, at) + piece + source.slice(at + random.below(3));
    }
    const definitions = `T /${source}/${maker.flags()}\nfragment F /x|{G}+?/\nfragment G 'y'i`;
    const { dfa, diagnostics } = build(definitions);
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const verdict = {
      source,
      hasOneOutcome: (dfa === undefined) === errors.length > 0,
      pointsInside: errors.every(
        ({ span }) => 3 <= span.start && span.start <= span.end && span.end <= 3 + source.length,
      ),
      agreesWithRegExp: isValidRegExp(source)
        ? errors.every(({ message }) => OUR_REFUSALS.test(message))
        : !dfa || OUR_EXTENSIONS.test(source),
    };
    expect(verdict).toEqual({
      source,
      hasOneOutcome: true,
      pointsInside: true,
      agreesWithRegExp: true,
    });
    outcomes[dfa ? 'built' : 'refused']++;
  }
  expect(Math.min(outcomes.built, outcomes.refused)).toBeGreaterThan(200);
});
