// Mutated programs must give code or messages, and nothing else. For a longer run, set DIL_MUTANTS.

import { readFileSync, readdirSync } from 'node:fs';
import { seeded } from '../random.js';
import { pathTo, translate } from './support.js';

const COUNT = Number(process.env.DIL_MUTANTS ?? 400);
const STRAYS = [
  '/*',
  '*/',
  '//',
  '@',
  '&',
  '0x',
  '09',
  '2147483648',
  '\0',
  '\r',
  '“',
  'null',
  '{',
  '}',
];

/** Each program as a list of words, marks and the spaces between. */
const programs = ['programs', '../../compiler/examples'].flatMap((folder) =>
  readdirSync(pathTo(folder))
    .filter((name) => name.endsWith('.dil'))
    .map((name) => readFileSync(pathTo(`${folder}/${name}`), 'utf8'))
    .map((text) => text.replace(/\/\/.*/g, '').match(/\w+|[=!<>]=|&&|\|\||\s+|./g)),
);

function mutate(pieces, { below, pick }) {
  const at = below(pieces.length);
  const isAlike = (piece) => /\w/.test(piece) === /\w/.test(pieces[at]);
  return pick([
    () => pieces.toSpliced(at, 1 + below(3)),
    () => pieces.toSpliced(at, 0, ` ${pick(pieces)} `),
    () => pieces.toSpliced(at, 0, pick(STRAYS)),
    () => pieces.toSpliced(at, 1, pick(pieces.filter(isAlike))),
    () => pieces.toSpliced(at, 0, ...pieces.slice(below(pieces.length)).slice(0, 30)),
    () => pieces.slice(0, at + 1),
  ])();
}

test('mutants end in assembly or in messages with a place', async () => {
  const outcomes = { compiled: 0, refused: 0 };
  for (let seed = 0; seed < COUNT; seed++) {
    const random = seeded(seed);
    let pieces = random.pick(programs);
    do pieces = mutate(pieces, random);
    while (pieces.length > 0 && random.percent(50));
    const { text, messages } = await translate(pieces.join('')).catch((cause) => {
      throw new Error(`seed ${seed} failed on:\n${pieces.join('')}`, { cause });
    });
    for (const message of messages) expect(message).toMatch(/^test\.dil:\d+:\d+: error: /);
    if (messages.length === 0) expect(text).toContain('.note.GNU-stack');
    outcomes[messages.length === 0 ? 'compiled' : 'refused']++;
  }
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(0);
}, 3_600_000);
