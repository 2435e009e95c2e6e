import * as csv from '../../dist/generated/csv.js';
import { csvRows } from '../../grammars/csv-rows.js';
import { ROUNDS, seeded } from '../random.js';
import { askPython, attempt, canAskPython } from './oracles/ask-python.js';

const rowsOf = (text) => csv.parse(text, { actions: csvRows });

test.each(['a,"b""c"\r\n,\r\n', 'a,"b""c"\n,', 'a,"b""c"\r,""\r'])('the rows of %j', (text) => {
  expect(rowsOf(text)).toEqual([
    ['a', 'b"c'],
    ['', ''],
  ]);
});

(canAskPython ? test : test.skip)("random texts give what Python's csv gives", () => {
  const random = seeded(1);
  const pieces = ['a', 'é ', ',', ',', '"', '""', '"b,\n"', '\n', '\r\n', '\r'];
  const texts = Array.from({ length: 3000 * ROUNDS }, () =>
    random.several(0, 9, () => random.pick(pieces)).join(''),
  );
  const answers = askPython('csv', texts);
  expect(texts.map((text) => [text, attempt(() => rowsOf(text)).value])).toEqual(
    texts.map((text, index) => [text, answers[index].value]),
  );
  expect(answers.filter(({ value }) => value).length).toBeGreaterThan(texts.length / 3);
});
