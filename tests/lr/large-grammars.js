// Sketches that are large in one way or another.

const range = (count) => Array.from({ length: count }, (_, i) => i);
const sketch = (rules, levels = []) => ({ levels, rules });

/** Like SQL: statements made of keywords, most of which may also be used as names. */
export function sqlLike(statements, keywords = 500) {
  const keyword = (i) => `K${i % keywords}`;
  const reserved = keywords / 5;
  const operators = range(20).map((i) => `OP${i}`);
  const parts = ['name', 'expr', 'names', 'NUMBER', 'NUMBER', 'NUMBER'];
  const statement = (i) => [
    keyword(i % reserved),
    keyword(Math.floor(i / reserved) * 7),
    ...(i % 2 === 0 ? [parts[(i / 2) % parts.length], keyword((i * 3) % reserved)] : []),
  ];
  return sketch(
    [
      ['script', []],
      ['script', ['script', 'statement', 'SEMICOLON']],
      ...range(statements).map((i) => ['statement', statement(i)]),
      ['names', ['name']],
      ['names', ['names', 'COMMA', 'name']],
      ['name', ['NAME']],
      ['name', ['unreserved']],
      ...range(keywords - reserved).map((i) => ['unreserved', [keyword(reserved + i)]]),
      ...operators.map((operator) => ['expr', ['expr', operator, 'expr']]),
      ['expr', ['OPEN', 'expr', 'CLOSE']],
      ['expr', ['name']],
    ],
    operators.map((operator) => ['left', operator]),
  );
}

/** Each rule hands on to the next. */
export function chain(length) {
  return sketch([...range(length).map((i) => [`r${i}`, [`r${i + 1}`]]), [`r${length}`, ['A']]]);
}

export function longAlternative(length) {
  return sketch([
    ['s', range(length).map(() => 'maybe')],
    ['maybe', []],
  ]);
}

export function keywordList(count) {
  return sketch([
    ['words', []],
    ['words', ['words', 'word']],
    ...range(count).map((i) => ['word', [`K${i}`]]),
  ]);
}

/** The parser must remember which of the tokens it has seen, which takes 2ⁿ states. */
export function exponential(n) {
  const lacking = (i) => [
    ...range(n).flatMap((j) => (j === i ? [] : [[`lacks${i}`, [`A${j}`, `lacks${i}`]]])),
    [`lacks${i}`, [`END${i}`]],
  ];
  return sketch([...range(n).map((i) => ['s', [`lacks${i}`]]), ...range(n).flatMap(lacking)]);
}

/** Every one of many states can shift every one of many keywords. */
export function square(size) {
  return sketch([
    ...range(size).map((i) => ['s', [`K${i}`, 'word']]),
    ...range(size).map((i) => ['word', [`K${i}`]]),
  ]);
}

export function operators(count) {
  return sketch([...range(count).map((i) => ['e', ['e', `OP${i}`, 'e']]), ['e', ['NUMBER']]]);
}
