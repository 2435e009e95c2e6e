import { analyse } from '../../dist/generator/analyse.js';
import { emitModule } from '../../dist/generator/emit/module.js';
import { readRuntime } from '../../dist/generator/emit/read-runtime.js';
import { contextGrammar } from '../engine/context-grammars.js';
import { sparseGrammar } from '../engine/sparse-grammars.js';
import { analysisOf, sketch, sourceOf, TINY_BUDGET } from '../engine/support.js';
import { printGrammar, randomGrammar } from '../grammar/random-grammar.js';
import { ROUNDS, seeded } from '../random.js';
import { evaluate, fixture, typecheck } from './typecheck.js';

const RUNTIME = '../../runtime/index.js';

const emit = (source, options) => emitModule(analysisOf(source), { name: 'test.pbnf', ...options });

const ODD_GRAMMARS = [
  "a : 'x';",
  'a := ;',
  'A := /x+/; a : A;',
  '%token A B; a := A b:B;',
  "%skip ' '; %token A; a := A;",
  "%contextual 'x'; a! := 'x'+;",
  'A := /^x$/; B := /y|x/; a := (A | B | error)*;',
  "a : 'x' a | \"x\" 'y' = b | #hook 'z';",
  "a := (k:'x' v:'y' \"z\")*;",
  "%start b; b := loc:'x'; a := 'y' b;",
  '%start a; a : ; b : a;',
  "A : 'a'; %pop A; a := A;",
  "%mode m 'a'; %mode default 'a'; %switch m 'a'; a := 'a';",
  'H := /(?<n>[0-9]+):/; %counted B n; %mode m B; %push m H; %pop B; a := H b:B;',
  String.raw`O := /\[(?<e>=*)\[/; C := /\]\k<e>\]/; T := /[^]/; %mode m C T; %push m O; %pop C; a := O T* C;`,
];

test('modules pass the strictest tsc, whatever their grammar', async () => {
  const sources = [
    ...ODD_GRAMMARS,
    fixture('hostile.pbnf'),
    sourceOf('template'),
    sourceOf('json'),
  ];
  for (let seed = 1; seed <= 25 * ROUNDS; seed++) {
    const source = printGrammar(randomGrammar(seeded(seed)));
    if (analyse(source).analysis !== undefined) sources.push(source);
  }
  for (let seed = 1; seed <= 40 * ROUNDS; seed++) {
    const { source } = sparseGrammar(seeded(seed));
    if (analyse(source).analysis !== undefined) sources.push(source);
  }
  for (const features of [
    ['modes', 'hooks', 'glr'],
    ['insert', 'end'],
    ['indent', 'modes'],
  ]) {
    const all = Array.from({ length: 30 }, (_, seed) => contextGrammar(seeded(seed), features));
    sources.push(...all.filter((source) => analyse(source).analysis).slice(0, ROUNDS));
  }
  const files = {
    'alone.ts': await emit(ODD_GRAMMARS[0]),
    'lean.ts': await emit(sourceOf('template'), { lean: true }),
    'hostile-alone.ts': await emit(fixture('hostile.pbnf')),
  };
  for (const [index, source] of sources.entries()) {
    files[`whole${index}.ts`] = await emit(source, { runtime: RUNTIME });
    files[`split${index}.ts`] = await emit(source, { runtime: RUNTIME, budget: TINY_BUDGET });
  }
  expect(typecheck(files)).toEqual([]);
});

test('no name in the runtime can clash with one that comes from a grammar', () => {
  const names = readRuntime().declarations.map(({ name }) => name);
  expect(names).toContain('ParseError');
  expect(
    names.filter((name) => /^(make|step|over|outside|Any)[A-Z]|^[A-Z]\w*Node$/.test(name)),
  ).toEqual([]);
});

test('the types take right uses and refuse mistakes', () => {
  expect(typecheck({ 'usage-copy.ts': fixture('usage.ts') })).toEqual([]);
});

test('the type check can fail', () => {
  expect(typecheck({ 'bad.ts': 'export const first: number = [1][0];' })).toHaveLength(1);
});

describe('a self-contained module with awkward names', () => {
  let code;
  let module;
  beforeAll(async () => (module = evaluate((code = await emit(fixture('hostile.pbnf'))))));

  test('imports nothing, and evaluates nothing', () => {
    expect(code).not.toMatch(/^import |\b(eval|Function|RegExp|enum)\b/m);
  });

  test('builds plain nodes', () => {
    const root = module.parse('p m o `${x}` */ l m \\ \' " \u2028 // \ue000 n2');
    expect(sketch(root)).toBe(
      'class(__proto__(__proto__: Map"m" constructor: toString"o" text: [constructor"`${x}`"] children: */"*/") ' +
        'language(slot: Map"m" first: \\"\\\\") \'"\'" quote() \u2028"\u2028" //"//" \ue000"\ue000" valueOf())',
    );
    expect(Object.getPrototypeOf(root.children[0])).toBe(Object.prototype);
    expect(module.childrenOf(root.children[0]).map(({ type }) => type)).toEqual([
      'Map',
      'toString',
      'constructor',
      '*/',
    ]);
  });

  test('calls only the actions and hooks that it is given', () => {
    const seen = [];
    const actions = { toString: () => 'own', ['__proto__']: (node) => node.constructor };
    const hooks = { ['__proto__']: ({ offset }) => seen.push(offset) };
    expect(sketch(module.parse('p m o */ l m \\', { actions, hooks }))).toBe(
      'class(own language(slot: Map"m" first: \\"\\\\"))',
    );
    expect(seen).toEqual([12]);
    expect(sketch(module.parse('p m `${x}` */', { actions: new (class {})() }))).toContain(
      'constructor"`${x}`"',
    );
  });
});
