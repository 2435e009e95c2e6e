// Random well-typed programs, as trees that print.js spells and interpret.js runs.
// An expression or a statement is an array whose first element is its kind.

export const FIELDS = { a: 'int', b: 'int', flag: 'bool', items: 'int[]', next: 'Node' };

const TYPES = ['int', 'int', 'int', 'int', 'int', 'bool', 'int[]', 'Node'];
const EDGES = [
  ...[0, 1, -1, 2, -2, 3, 5, 7, -7, 8, 9, 10, 16, -16, 255, 641, 1000, 65536, 46341],
  ...[2 ** 30, 2 ** 31 - 1, 2 ** 31 - 2, -(2 ** 31), 1 - 2 ** 31],
];
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];
/** No array is shorter, unless the program is a reckless one. */
const SHORTEST = 6;

const number = (value) => ['literal', value];
const read = ({ name }) => ['variable', name];
const binary = (operator, left, right) => ['binary', operator, left, right];
const repeat = (count, make) => Array.from({ length: count }, make);

export function generateProgram({ below, percent, pick }) {
  /** How often, in percent, to risk a run-time error. */
  const recklessness = pick([0, 0, 1, 4]);
  const funcs = [];
  let scope = [];
  let names = 0;

  const risk = () => percent(recklessness);
  const variablesOf = (type) => scope.filter((variable) => variable.type === type);
  const integer = () => number(percent(50) ? pick(EDGES) : below(20) - 5);

  function declare(type, more) {
    scope.push({ name: `v${names++}`, type, ...more });
    return scope.at(-1);
  }

  function index(depth) {
    if (risk()) return percent(50) ? expression('int', 0) : number(below(12) - 2);
    const counters = scope.filter(({ isIndex }) => isIndex);
    if (counters.length > 0 && percent(60)) return read(pick(counters));
    if (percent(60)) return number(below(SHORTEST));
    const size = number(pick([2, 4, SHORTEST]));
    return binary('%', binary('+', binary('%', expression('int', depth), size), size), size);
  }

  function place(type, depth) {
    if (type === 'int' && percent(50)) return ['element', expression('int[]', depth), index(depth)];
    const field = pick(Object.keys(FIELDS).filter((name) => FIELDS[name] === type));
    return ['member', expression('Node', depth), field];
  }

  function leaf(type) {
    const variables = variablesOf(type);
    if (variables.length > 0 && percent(type === 'int' ? 75 : 95)) return read(pick(variables));
    if (type === 'int') return integer();
    if (type === 'bool') return ['literal', percent(50)];
    if (type === 'Node') return ['call', 'node', [integer()]];
    return ['newArray', number(risk() ? below(4) - 1 : SHORTEST + below(3))];
  }

  function divisor(depth) {
    if (risk()) return expression('int', depth);
    if (percent(70)) return number(pick(EDGES.slice(1)));
    // Odd, and so never zero.
    return binary('-', binary('*', expression('int', depth), number(2)), number(1));
  }

  function call(func, depth) {
    const args = func.params.map(({ type, isFuel }) =>
      isFuel ? number(below(4)) : expression(type, Math.min(depth, 1)),
    );
    return ['call', func.name, args];
  }

  function expression(type, depth) {
    if (depth <= 0 || percent(15)) return leaf(type);
    const inner = (innerType) => expression(innerType, depth - 1);
    const callees = funcs.filter(({ result }) => result === type);
    if (callees.length > 0 && percent(12)) return call(pick(callees), depth - 1);
    if (percent(20)) return place(type, depth - 1);
    if (type === 'int') {
      if (percent(10)) return percent(50) ? ['negate', inner('int')] : ['length', inner('int[]')];
      if (percent(25)) return binary(pick(['/', '%']), inner('int'), divisor(depth - 1));
      return binary(pick(['+', '-', '*']), inner('int'), inner('int'));
    }
    if (type !== 'bool') return leaf(type);
    if (percent(10)) return ['not', inner('bool')];
    if (percent(25)) return binary(pick(['&&', '||']), inner('bool'), inner('bool'));
    if (percent(15))
      return binary(pick(['==', '!=']), binary('%', inner('int'), divisor(0)), number(0));
    if (percent(80)) return binary(pick(COMPARISONS), inner('int'), inner('int'));
    const compared = pick(['bool', 'int[]', 'Node']);
    const other = compared !== 'bool' && percent(40) ? ['literal', null] : inner(compared);
    return binary(pick(['==', '!=']), inner(compared), other);
  }

  function stored(type, depth) {
    const isReference = type === 'int[]' || type === 'Node';
    return isReference && risk() ? ['literal', null] : expression(type, depth);
  }

  function declaration() {
    const type = pick(TYPES);
    const value = (type === 'int' || type === 'bool') && percent(10) ? null : stored(type, 2);
    return ['declare', type, declare(type).name, value];
  }

  function assignment() {
    const variables = scope.filter(({ isFixed }) => !isFixed);
    if (variables.length === 0) return ['print', integer()];
    const variable = pick(variables);
    return ['assign', read(variable), stored(variable.type, below(3))];
  }

  /** Counts up or down: over indexes, or close to where ints wrap. */
  function loop(func, depth) {
    const array = pick(variablesOf('int[]'));
    const isIndex = percent(65);
    const base = isIndex ? 0 : pick([2 ** 31 - SHORTEST, -(2 ** 31), -3]);
    const step = pick([1, 1, 2, -1, -1, -2]);
    const byLength = isIndex && array && percent(40);
    const highest = byLength ? binary('-', ['length', read(array)], number(1)) : number(base + 5);
    const outer = scope.length;
    const rounds = declare('int', { isFixed: true });
    const counter = declare('int', { isFixed: true, isIndex: isIndex && !byLength });
    let test = binary(pick(['>', '>=']), read(counter), number(base));
    if (step > 0) test = binary(pick(['<', '<=']), read(counter), highest);
    if (step > 0 && byLength)
      test = binary(risk() ? '<=' : '<', read(counter), ['length', read(array)]);
    if (!isIndex) test = binary('&&', test, binary('<', read(rounds), number(8)));
    if (percent(15)) test = binary('&&', test, expression('bool', 2));

    const [, body] = block(func, depth - 1);
    if (byLength) body.unshift(['print', ['element', read(array), read(counter)]]);
    if (!isIndex) body.unshift(['print', binary(pick(['/', '<', '>']), read(counter), divisor(0))]);
    body.push(['assign', read(rounds), binary('+', read(rounds), number(1))]);
    body.push([
      'assign',
      read(counter),
      binary(step > 0 ? '+' : '-', read(counter), number(Math.abs(step))),
    ]);
    if (percent(8)) {
      body.unshift(['if', ['not', test], leave(func), null]);
      test = ['literal', true];
    }
    scope.length = outer;
    const first = ['declare', 'int', counter.name, step > 0 ? number(base) : highest];
    return [
      'block',
      [['declare', 'int', rounds.name, null], first, ['while', test, ['block', body]]],
    ];
  }

  const leave = ({ result }) => ['return', result && stored(result, 2)];

  function branch(func, depth) {
    const arm = () =>
      percent(45) ? assignment() : percent(15) ? leave(func) : block(func, depth - 1);
    const condition = expression('bool', 1 + below(2));
    return ['if', condition, arm(), percent(50) ? null : percent(35) ? branch(func, depth) : arm()];
  }

  function statement(func, depth) {
    const choice = below(depth > 0 ? 20 : 13);
    const type = pick(TYPES);
    if (choice < 3) return declaration();
    if (choice < 7) return assignment();
    if (choice < 10) return ['assign', place(type, 1), stored(type, 2)];
    if (choice === 10 && funcs.length > 0) return call(pick(funcs), 1);
    if (choice < 13) return ['print', expression(pick(['int', 'int', 'bool']), 3)];
    return choice < 17 ? branch(func, depth) : loop(func, depth);
  }

  function block(func, depth) {
    const outer = scope.length;
    const statements = repeat(1 + below(4), () => statement(func, depth));
    scope.length = outer;
    return ['block', statements];
  }

  function recursion(func) {
    const fuel = declare('int', { isFixed: true, isFuel: true });
    func.params.push(fuel);
    const again = () => {
      const [, name, args] = call(func, 0);
      return ['call', name, args.with(-1, binary('-', read(fuel), number(1 + below(2))))];
    };
    const stop = ['if', binary('<=', read(fuel), number(0)), ['return', leaf('int')], null];
    const work = repeat(below(2), () => statement(func, 0));
    return [stop, ...work, ['return', binary(pick(['+', '-']), again(), again())]];
  }

  function func(name, shape) {
    scope = [];
    const isMain = name === 'main';
    const params = repeat(isMain ? 0 : pick([1, 1, 2, 3, 7, 11]), () => declare(pick(TYPES)));
    const made = { name, params, result: isMain ? null : pick([...TYPES, null]), body: [] };
    if (shape === 'recursive') {
      made.result = 'int';
      made.body = recursion(made);
    } else if (shape === 'small') {
      made.body = [...repeat(below(2), () => statement(made, 1)), leave(made)];
    } else {
      made.body = [
        ...repeat(pick([2, 6, 24]), declaration),
        ...repeat(2 + below(8), () => statement(made, 3)),
        ...(isMain ? funcs.map((callee) => call(callee, 1)) : []),
        // Printed last, they all stay live throughout.
        ...[...variablesOf('int'), ...variablesOf('bool')].map((each) => ['print', read(each)]),
        leave(made),
      ];
    }
    return made;
  }

  for (let i = 2 + below(6); i > 0; i--) {
    funcs.push(func(`f${i}`, pick(['small', 'small', 'recursive', 'large'])));
  }
  const all = [nodeMaker(), ...funcs, func('main', 'large')];
  return percent(70) ? all : all.reverse();
}

/** Makes a Node in which no reference is null. */
function nodeMaker() {
  const made = { name: 'made' };
  const seed = { name: 'seed', type: 'int' };
  const set = (field, value) => ['assign', ['member', read(made), field], value];
  const body = [
    ['declare', 'Node', made.name, ['newNode']],
    set('a', read(seed)),
    set('items', ['newArray', number(SHORTEST)]),
    set('next', read(made)),
    ['return', read(made)],
  ];
  return { name: 'node', params: [seed], result: 'Node', body };
}
