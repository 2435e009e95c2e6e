// Goals, lean modules, and the warnings for misspelt names.

import { jest } from '@jest/globals';
import { loadParser } from '../../dist/generator/emit/load.js';
import { analysisOf, collect, parserOf, push, sketch, sourceOf } from '../engine/support.js';

const CALLS =
  "%skip ' '; %start call; N := /[a-z]+/; all$ := (call ';' #done)*; call := N '(' ')';";

describe('start', () => {
  const language = parserOf(CALLS);
  const start = 'call';

  test('chooses the goal of every function', async () => {
    const chunks = ['f', '(', ')'];
    const roots = [
      language.parse('f()', { start }),
      push(language, chunks, { start }),
      await language.parseStream(chunks, { start }),
      ...(await collect(language.streamNodes(chunks, 'call', { start }))),
      ...(await collect(language.streamDocuments([...chunks, ...chunks], { start }))),
    ];
    expect(roots.map(sketch)).toEqual(Array(6).fill('call(N"f")'));
    expect([language.recognize('f()', { start }), language.recognize('f()')]).toEqual([
      true,
      false,
    ]);
  });

  test('holds under recovery and after a rollback', () => {
    const parser = language.createParser({ start, onError() {} });
    const checkpoint = parser.checkpoint();
    for (const text of ['f(', 'f();']) {
      parser.write(text);
      expect(parser.end().type).toBe('call');
      parser.rollback(checkpoint);
    }
  });

  test('must name a goal', () => {
    expect(() => language.parse('', { start: 'N' })).toThrow('no goal "N"; it has all, call');
  });
});

describe('warnings', () => {
  let warn;
  beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})));
  afterEach(() => warn.mockRestore());
  const warned = () => warn.mock.calls.map(([message]) => /has no (.*),/.exec(message)[1]);

  test('name each misspelt option, action and hook once', () => {
    const { parse } = parserOf(CALLS);
    const options = { location: true, actions: { cal() {} }, hooks: { don() {} } };
    for (const text of ['f();', 'g();']) expect(parse(text, options).type).toBe('all');
    expect(warned()).toEqual(['option "location"', 'node type "cal"', 'hook "don"']);
  });

  test('come from streams and searches too', async () => {
    const language = parserOf(CALLS);
    await collect(language.streamNodes(['f();'], 'call', { actions: { n() {} } }));
    Array.from(language.find('', { onUnmached() {} }));
    expect(warned()).toEqual(['node type "n"', 'option "onUnmached"']);
  });

  test("spare right names, an object's own data, and helpers that start with _", async () => {
    const language = parserOf(CALLS);
    const actions = { count: 0, _helper() {}, call() {} };
    const options = {
      actions,
      hooks: { done() {} },
      start: 'all',
      locations: true,
      other: undefined,
    };
    await language.parseStream([], {
      ...options,
      onError() {},
      signal: new AbortController().signal,
    });
    Array.from(language.find('', { ...options, onUnmatched() {}, maxMatchLength: 9 }));
    language.complete('', 0, options);
    expect(warned()).toEqual([]);
  });

  test('tell that a lean module has no recovery', () => {
    const lean = loadParser(analysisOf(sourceOf('json')), undefined, true);
    expect(Object.keys(lean).sort().join(' ')).toBe(
      'ParseError childrenOf parse recognize reject tokenize walk',
    );
    const input = Buffer.from('{"é":\n[1, null]}');
    const full = parserOf(sourceOf('json'));
    expect(lean.parse(input, { locations: true })).toEqual(full.parse(input, { locations: true }));
    expect(() => lean.parse('[1 2]', { onError() {} })).toThrow("unexpected Number '2'");
    expect(warned()).toEqual(['option "onError"']);
  });
});
