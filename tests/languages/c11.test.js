import * as c11 from '../../dist/generated/c11.js';
import { trackTypedefs } from '../../grammars/c11-typedefs.js';
import { encodingsOf, outline, parseChunks, readCases, unitsOf } from './support.js';

const valid = readCases('c11-valid.txt');
const parse = (source) => c11.parse(source, trackTypedefs());

describe('valid programs', () => {
  test.each(valid)('$title', ({ source }) => {
    for (const input of encodingsOf(source)) {
      const root = parse(input);
      expect(parseChunks(c11, unitsOf(input), trackTypedefs())).toEqual({ root });
    }
  });

  test.each(valid.filter(({ source }) => !source.includes('typedef')))(
    '$title, with no hooks',
    ({ source }) => {
      expect(c11.recognize(source)).toBe(true);
      expect(c11.parse(source)).toEqual(parse(source));
    },
  );
});

describe('invalid programs', () => {
  test.each(readCases('c11-invalid.txt'))('$title', ({ source }) => {
    const text = source.replace('‸', '');
    for (const chunks of [[text], unitsOf(text)]) {
      expect(parseChunks(c11, chunks, trackTypedefs()).error?.offset).toBe(source.indexOf('‸'));
    }
  });
});

describe('trees', () => {
  test.each([
    ['T * a;', 'declaration(T initDeclarator(pointerDeclarator(a)))'],
    ['t * a;', 'expressionStatement(binary(t * a))'],
    ['T (a);', 'declaration(T initDeclarator(a))'],
    ['t (a);', 'expressionStatement(call(t a))'],
    ['(T) - a * b;', 'expressionStatement(binary(cast(typeName(T) unary(- a)) * b))'],
    ['(t) - a * b;', 'expressionStatement(binary(t - binary(a * b)))'],
    ['sizeof (T) * a;', 'expressionStatement(binary(sizeof(typeName(T)) * a))'],
    [
      '*a++ = b = c;',
      'expressionStatement(assignment(unary(* postfix(a ++)) = assignment(b = c)))',
    ],
    ['a ? b : c ? d : e;', 'expressionStatement(conditional(a b conditional(c d e)))'],
    ['if (a) if (b) ; else break;', 'if(a if(b emptyStatement() break()))'],
    ['T *a[3];', 'declaration(T initDeclarator(pointerDeclarator(arrayDeclarator(a bounds(3)))))'],
    [
      'T (*a)[3];',
      'declaration(T initDeclarator(arrayDeclarator(pointerDeclarator(a) bounds(3))))',
    ],
    [
      'struct { T : 1; long T : 2; };',
      'declaration(struct(memberList(memberDeclaration(T bitField(1)) ' +
        'memberDeclaration(long bitField(T 2)))))',
    ],
  ])('%s', (statement, expected) => {
    const [definition] = c11.parse(`void f(void) { ${statement} }`, trackTypedefs(['T'])).items;
    expect(outline(c11, definition.body)).toBe(`block(${expected})`);
  });

  test('fields', () => {
    expect(parse('int f(char s[static 1], ...);').items).toMatchObject([
      {
        type: 'declaration',
        specifiers: [{ type: 'basicType', text: 'int' }],
        declarators: [
          {
            declarator: {
              type: 'functionDeclarator',
              declarator: { type: 'identifier', text: 'f', start: 4, end: 5 },
              parameters: {
                parameters: [{ declarator: { bounds: { static: {}, size: { text: '1' } } } }],
                variadic: { text: '...' },
              },
            },
          },
        ],
      },
    ]);
  });
});

describe('trackTypedefs', () => {
  test('starts afresh each time', () => {
    parse('typedef int T;');
    expect(() => parse('T x;')).toThrow(/unexpected Name 'T'/);
  });

  test('serves a stream of function definitions', async () => {
    const source = ['typedef int T; T f(T T) { return T; } ', 'T g(void) { T x; }'];
    const names = [];
    for await (const node of c11.streamNodes(source, 'functionDefinition', trackTypedefs())) {
      names.push(node.declarator.declarator.text);
    }
    expect(names).toEqual(['f', 'g']);
  });

  test('keeps its names through recovery', () => {
    const offsets = [];
    const onError = (error) => offsets.push(error.offset);
    const { items } = c11.parse('typedef int T; int a = ; T b;', { ...trackTypedefs(), onError });
    expect(offsets).toEqual([23]);
    expect(outline(c11, items[2])).toBe('declaration(T initDeclarator(b))');
  });

  test('says so when it is given no nodes', () => {
    const source = 'typedef int *T;';
    const actions = { pointerDeclarator: () => 1 };
    expect(() => c11.recognize(source, trackTypedefs())).toThrow(/needs the nodes/);
    expect(() => c11.parse(source, { ...trackTypedefs(), actions })).toThrow(/needs the nodes/);
  });
});
