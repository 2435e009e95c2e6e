// The reference: runs a random program's tree, sharing nothing with the compiler.

const MAX_STEPS = 100_000;

class RuntimeError extends Error {}
class TooLong extends Error {}

function fail(message) {
  throw new RuntimeError(message);
}

const present = (reference) => reference ?? fail('null access');
const nonZero = (divisor) => divisor || fail('division by zero');

const OPERATORS = {
  '+': (a, b) => (a + b) | 0,
  '-': (a, b) => (a - b) | 0,
  '*': Math.imul,
  '/': (a, b) => (a / nonZero(b)) | 0,
  '%': (a, b) => (a % nonZero(b)) | 0,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

function checked(object, key) {
  if (present(object)[key] !== undefined) return object;
  return fail(`index ${key} is out of range for an array of length ${object.length}`);
}

/** What the program should do, or null if it runs too long. */
export function interpret(funcs, lineOf) {
  let stdout = '';
  let line = 0;
  let steps = 0;

  function call(name, args) {
    const { params, body } = funcs.find((func) => func.name === name);
    const variables = Object.fromEntries(params.map((param, i) => [param.name, args[i]]));
    const callerLine = line;
    const returned = perform(['block', body], variables);
    line = callerLine;
    return returned?.value;
  }

  /** What holds a place, and its key there. */
  function locate([kind, a, b], variables) {
    if (kind === 'variable') return [variables, a];
    return [evaluate(a, variables), kind === 'member' ? b : evaluate(b, variables)];
  }

  function evaluate(expression, variables) {
    const [kind, a, b, c] = expression;
    const value = (inner) => evaluate(inner, variables);
    switch (kind) {
      case 'literal':
        return a;
      case 'binary':
        if (a === '&&') return value(b) && value(c);
        if (a === '||') return value(b) || value(c);
        return OPERATORS[a](value(b), value(c));
      case 'negate':
        return -value(a) | 0;
      case 'not':
        return !value(a);
      case 'length':
        return present(value(a)).length;
      case 'call':
        return call(a, b.map(value));
      case 'newArray': {
        const length = value(a);
        return length < 0 ? fail('negative array length') : new Int32Array(length);
      }
      case 'newNode':
        return { a: 0, b: 0, flag: false, items: null, next: null };
      default: {
        const [object, key] = locate(expression, variables);
        return checked(object, key)[key];
      }
    }
  }

  /** Gives `{ value }` if the function returns. */
  function perform(statement, variables) {
    const [kind, a, b, c] = statement;
    const value = (expression) => {
      line = lineOf.get(statement);
      return evaluate(expression, variables);
    };
    let returned;
    if (++steps > MAX_STEPS) throw new TooLong();
    if (kind === 'block') a.some((inner) => (returned = perform(inner, variables)));
    else if (kind === 'if')
      returned = value(a) ? perform(b, variables) : c && perform(c, variables);
    else if (kind === 'while') while (!returned && value(a)) returned = perform(b, variables);
    else if (kind === 'return') returned = { value: a && value(a) };
    else if (kind === 'declare') variables[b] = c ? value(c) : { int: 0, bool: false }[a];
    else if (kind === 'call') value(statement);
    else if (kind === 'print') {
      const printed = value(a);
      stdout += `${printed}\n`;
    } else {
      line = lineOf.get(statement);
      const [object, key] = locate(a, variables);
      const stored = value(b);
      checked(object, key)[key] = stored;
    }
    return returned;
  }

  try {
    call('main', []);
    return { status: 0, stdout, stderr: '' };
  } catch (error) {
    if (error instanceof TooLong) return null;
    if (!(error instanceof RuntimeError)) throw error;
    return { status: 70, stdout, stderr: `test.dil:${line}: runtime error: ${error.message}\n` };
  }
}
