// Makes PBNF choose among a state's readings as the old scanner did.
//
// PBNF takes the longest match; on a tie a literal, and then the earlier definition. Jison takes the
// first rule that matches, and flex counts trailing context. Where one reading always beat another
// that could now beat it, the loser gets a guard: a look-ahead that holds where the winner doesn't match.

import { describePlace, type Log } from '../log.js';
import type { ScanRule } from '../model.js';
import { unless } from '../patterns/backtracking.js';
import { expressionOf, mayOverlap, setOf } from '../patterns/meaning.js';
import { ahead, BOUNDARY, choice, literalOf, sequence, termsOf } from '../patterns/pattern.js';
import { isAssertion, nodesOf, type Pattern, WORD_CHARACTER } from '../patterns/pattern.js';
import { type Pair, race, type Result } from '../patterns/race.js';
import { spellPattern } from '../patterns/spell.js';
import type { Reading } from './readings.js';

export interface Entrant {
  readonly reading: Reading;
  /** It may not match where one of these does. */
  readonly guards: Reading[];
  /** It must be defined after these, which win a tie with it. */
  readonly losesTiesTo: Set<Reading>;
  /** Whether some text that it wins would otherwise go to another reading. */
  shields: boolean;
  /** As a literal, it would win a tie that it should lose. */
  needsPattern: boolean;
  /** For a keyword: the literal that does as well as the pattern with its `\b`. */
  bare: Pattern | undefined;
}

/** What the grammar makes of readings. */
export interface Syntax {
  isError(reading: Reading): boolean;
  mayFollow(first: Reading, second: Reading): boolean;
}

export class Referee {
  readonly #syntax: Syntax;
  readonly #takesLongest: boolean;
  readonly #log: Log;
  /** States share most of their rules. */
  readonly #races = new Map<string, Result[][] | undefined>();

  constructor(takesLongest: boolean, syntax: Syntax, log: Log) {
    this.#syntax = syntax;
    this.#takesLongest = takesLongest;
    this.#log = log;
  }

  /** Leaves out the readings that never won. */
  settle(readings: readonly Reading[]): Entrant[] {
    const entrants: Entrant[] = [];
    for (const reading of readings) {
      const rivals = entrants.filter((rival) => this.#meet(rival.reading, reading));
      if (
        this.#isShadowed(
          reading,
          rivals.map((rival) => rival.reading),
        )
      )
        continue;
      const entrant: Entrant = {
        reading,
        guards: [],
        losesTiesTo: new Set(),
        shields: false,
        needsPattern: false,
        bare: undefined,
      };
      for (const rival of rivals) this.#judge(rival, entrant);
      entrants.push(entrant);
    }
    for (const entrant of entrants) {
      entrant.needsPattern = entrants.some(
        (rival) =>
          entrant.losesTiesTo.has(rival.reading) &&
          (rival.needsPattern || !literalOf(guarded(rival))),
      );
    }
    for (const entrant of entrants) entrant.bare = this.#withoutBoundary(entrant, entrants);
    return entrants;
  }

  #meet(a: Reading, b: Reading): boolean {
    return mayOverlap(a.whole, b.whole) && this.#contest(a, b)?.length !== 0;
  }

  /** For the texts that both match: how the old scanner measures them, and how PBNF does. */
  #contest(a: Reading, b: Reading): Result[][] | undefined {
    return this.#race(
      [
        [a.whole, b.whole],
        [a.taken, b.taken],
      ],
      [a.whole, b.whole],
    );
  }

  #byLength(a: ScanRule, b: ScanRule): boolean {
    return this.#takesLongest || a === b;
  }

  #isShadowed(reading: Reading, rivals: readonly Reading[]): boolean {
    if (expressionOf(reading.whole).matchesNothing) return true;
    if (rivals.length === 0 && !nodesOf(reading.whole).some(isAssertion)) return false;
    const byLength = rivals.some(({ rule }) => this.#byLength(rule, reading.rule));
    const results = this.#race(
      [[choice(rivals.map(({ whole }) => whole)), reading.whole]],
      [reading.whole],
    );
    return !!results?.every(
      ([result]) => result !== 'only second' && !(byLength && result === 'second'),
    );
  }

  #judge(earlier: Entrant, later: Entrant): void {
    const [a, b] = [earlier.reading, later.reading];
    const byLength = this.#byLength(a.rule, b.rule);
    const unknown: Result[][] = [
      ['first', 'first'],
      ['second', 'second'],
      ['tie', 'tie'],
    ];
    const results = (this.#contest(a, b) ?? unknown).map(([old, now]) => ({
      earlierWon: !byLength || old !== 'second',
      earlierWins: now !== 'second',
      isTie: now === 'tie',
    }));
    earlier.shields ||= results.some(({ earlierWon }) => earlierWon);
    later.shields ||= results.some(({ earlierWon }) => !earlierWon);
    const isUpset = results.some(({ earlierWon, earlierWins }) => earlierWon !== earlierWins);
    if (isUpset && results.every(({ earlierWon }) => earlierWon)) later.guards.push(a);
    else if (isUpset && results.every(({ earlierWon }) => !earlierWon)) earlier.guards.push(b);
    else {
      if (results.some(({ isTie }) => isTie)) later.losesTiesTo.add(a);
      if (!isUpset) return;
      const [short, other] = a.whole === a.taken ? [b.rule, a.rule] : [a.rule, b.rule];
      const rival = `the rule at ${describePlace(other.place)}`;
      this.#log.warn(
        short,
        `text that this rule only looks at no longer counts for its length, so ${rival} may win instead`,
      );
    }
  }

  /** A keyword's `\b` is needless if, wherever it fails, the text is cut alike or an error either way. */
  #withoutBoundary(keyword: Entrant, entrants: readonly Entrant[]): Pattern | undefined {
    const bare = keywordOf(keyword);
    if (!bare || keyword.losesTiesTo.size > 0) return undefined;
    const failing = sequence([bare, ahead(WORD_CHARACTER)]);
    const near = entrants.filter((rival) => mayOverlap(rival.reading.taken, bare));
    const longer = near.filter((rival) => !keywordOf(rival) && !literalOf(rival.reading.taken));
    const results = this.#race([[choice(longer.map(guarded)), failing]], [failing]);
    if (results?.every(([result]) => result === 'first')) {
      for (const rival of longer) rival.shields ||= !setOf(rival.reading.whole);
      return bare;
    }

    const { reading } = keyword;
    const sound = entrants
      .map((each) => each.reading)
      .filter((each) => !this.#syntax.isError(each));
    const isErrorNow = sound.every(
      (next) => !mayOverlap(next.taken, WORD_CHARACTER) || !this.#syntax.mayFollow(reading, next),
    );
    const wasError = (): boolean =>
      sound.every(
        ({ whole }) =>
          !mayOverlap(whole, bare) ||
          this.#race([[whole, failing]], [whole, failing])?.length === 0,
      );
    return reading.changes.length === 0 && isErrorNow && wasError() ? bare : undefined;
  }

  #race(pairs: readonly Pair[], needed: readonly Pattern[]): Result[][] | undefined {
    const key = [...pairs.flat(), ...needed].map((pattern) => spellPattern(pattern)).join('\n');
    if (!this.#races.has(key)) this.#races.set(key, race(pairs, needed));
    return this.#races.get(key);
  }
}

function keywordOf({ reading, guards }: Entrant): Pattern | undefined {
  const terms = termsOf(reading.taken);
  const bare = sequence(terms.slice(0, -1));
  const isKeyword = terms.at(-1) === BOUNDARY && /\w$/.test(literalOf(bare)?.text ?? '');
  return isKeyword && guards.length === 0 ? bare : undefined;
}

export function guarded({ reading, guards }: Entrant): Pattern {
  const signs = new Map(guards.map(({ sign }) => [spellPattern(sign), sign]));
  return sequence([unless(choice([...signs.values()])), reading.taken]);
}
