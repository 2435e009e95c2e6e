// The language server and the playground answer, whatever has been typed or put in a link.

import { readFileSync } from 'node:fs';
import { deflateSync } from 'node:zlib';
import { transformSync } from 'esbuild';
import { ErrorCodes } from 'vscode-languageserver/node';
import { Session } from '../../dist/editor/playground/worker/session.js';
import { MAIN, project } from '../cli/command.js';
import { blaming, mutator, runsOr } from '../mutate.js';
import { seeded } from '../random.js';
import { startClient } from './client.js';
import { DOCUMENTED } from './grammars.js';

const GRAMMARS = DOCUMENTED.map(([, text]) => text);
const SUMS = GRAMMARS.find((text) => text.startsWith('// sums.pbnf'));
const REQUESTS =
  'completion hover definition references documentHighlight prepareRename rename documentSymbol semanticTokens/full'.split(
    ' ',
  );

test('the server answers every request in a grammar that is half typed', async () => {
  const random = seeded(8);
  const mutate = mutator(GRAMMARS, random);
  const client = await startClient(
    [MAIN, 'lsp', '--stdio'],
    project({ 'sums.pbnf': SUMS }).path(''),
  );
  let answers = 0;
  try {
    for (let run = 0; run < runsOr(40); run++) {
      const text = mutate().toWellFormed();
      const at = random.below(text.length);
      const marked = `${text.slice(0, at)}‸${text.slice(at + random.pick([0, 0, 5, 1000]))}`;
      const ask = client.type('typed.pbnf', marked);
      for (const request of REQUESTS) {
        const more = {
          context: { includeDeclaration: true },
          newName: random.pick(['a', 'A', '']),
        };
        // A rename may be refused.
        const answer = await ask(request, more).catch((error) => error);
        expect([marked, answer?.code === ErrorCodes.InternalError && answer]).toEqual([
          marked,
          false,
        ]);
        if (answer && !(answer instanceof Error)) answers++;
      }
    }
  } finally {
    client.child.kill();
  }
  expect(answers).toBeGreaterThan(100);
});

test("the playground's worker has an outcome for any draft", async () => {
  const random = seeded(9);
  const mutate = mutator(GRAMMARS, random);
  const session = new Session();
  let parsed = 0;
  for (let run = 0; run < runsOr(60); run++) {
    const importing = random.percent(30)
      ? `%import '${random.pick(['./sums.pbnf', 'g.pbnf', '__proto__'])}';`
      : '';
    const draft = {
      name: random.pick([
        'g.pbnf',
        'g.pbnf',
        'g.pbnf',
        '',
        './g.pbnf',
        '../sums.pbnf',
        'sums.pbnf',
      ]),
      grammar: importing + mutate(),
      imports: { 'sums.pbnf': random.pick([SUMS, mutate()]) },
      input: mutate().slice(0, 60),
      start: random.pick([undefined, 'call', 'constructor']),
    };
    await blaming(draft, async () => {
      const outcome = await session.run(draft, random.pick(['tree', 'trace', 'diagrams']));
      await session.complete(draft, random.below(draft.input.length));
      if (outcome.parse && !outcome.isStale) parsed++;
    });
  }
  expect(parsed).toBeGreaterThan(3);
});

describe('a link', () => {
  // The page's modules are only ever bundled.
  const source = readFileSync(new URL('../../editor/playground/page/link.ts', import.meta.url));
  const { code } = transformSync(source, { loader: 'ts', format: 'iife', globalName: 'link' });
  const { fromFragment, toFragment } = new Function(`${code}; return link;`)();
  const linkTo = (text) => `#draft=${deflateSync(text).toString('base64url')}`;
  const draft = { name: 'g.pbnf', grammar: SUMS, input: '1 + \ud800😀', imports: { a: '' } };

  test('that is damaged gives its draft or none', async () => {
    const random = seeded(10);
    const link = await toFragment(draft);
    expect(await fromFragment(link)).toEqual(draft);
    for (let run = 0; run < runsOr(100); run++) {
      const at = random.below(link.length);
      const damaged =
        link.slice(0, at) +
        random.pick(['', ...'Aa%=é']) +
        link.slice(at + random.pick([1, 1, 999]));
      expect([undefined, draft]).toContainEqual(await fromFragment(damaged));
    }
  });

  test.each([
    ['no object', 'null'],
    ['a field of another type', JSON.stringify({ ...draft, imports: { a: 1 } })],
    ['deep nesting', '['.repeat(1_000_000)],
    ['more than 32 MB', JSON.stringify({ ...draft, input: ' '.repeat(33 << 20) })],
  ])('with %s gives no draft', async (_, text) => {
    expect(await fromFragment(linkTo(text))).toBeUndefined();
  });
});
