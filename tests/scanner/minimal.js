// Checks that a DFA is minimal, by a slower method than the generator's.

/** Moore's refinement. Negative targets count from the end. */
function expectDistinct(states, outcomeOf, roots) {
  const number = (keys) => keys.map((key) => keys.indexOf(key));
  let blocks = number(states.map(outcomeOf));
  for (let before = ''; before !== blocks.join();) {
    before = blocks.join();
    blocks = number(states.map(({ next }, i) => [i, ...next].map((to) => blocks.at(to)).join()));
  }
  expect(new Set(blocks).size).toBe(states.length);

  const reached = new Set(roots);
  for (const state of reached) for (const to of states.at(state).next) reached.add(to);
  expect(reached.size).toBe(states.length);
}

/** The dead state and the two verdicts count as states too. */
export function expectMinimal({ states, checks, starts, captures, closers, alphabet }) {
  const parts = [...captures, ...closers].flatMap(({ before, group, after }) => [
    before,
    group ?? {},
    after,
  ]);
  const { classCount, rangeClasses } = alphabet;
  const stuck = (id, outcome) => ({ next: Array(classCount).fill(id), ...outcome });
  expectDistinct(
    [...states, stuck(-1, { accepts: [] })],
    ({ accepts }) => JSON.stringify(accepts),
    [-1, ...[...starts, ...parts].flatMap(Object.values)],
  );
  expectDistinct(
    [...checks, stuck(-2, { atEnd: false }), stuck(-1, { atEnd: true })],
    ({ atEnd }) => atEnd,
    [-1, -2, ...states.flatMap(({ accepts }) => accepts.map(({ check }) => check))],
  );

  const columns = rangeClasses.map((id) =>
    [...states, ...checks].map(({ next }) => next[id]).join(),
  );
  expect([new Set(columns).size, new Set(rangeClasses).size]).toEqual([classCount, classCount]);
  expect(columns.some((column, i) => column === columns[i - 1])).toBe(false);
}
