// Tells the parser of c11.pbnf which names are typedef names: `parse(source, trackTypedefs())`.
//
// Only declarations that change whether a name is a type are recorded, each with its offset. So a
// scope needs no hook where it starts: at its end, the changes made inside its node are undone.

/**
 * Returns the `hooks` and `reclassify` options for one parse.
 * @param {Iterable<string>} [predefined] Names that are types from the start.
 */
export function trackTypedefs(predefined = []) {
  const typeNames = new Set(predefined);
  /** The changes in force, oldest first, as `{ name, isType, offset }`. */
  const changes = [];
  /** The changes that each parameter list made, which hold again in the function's body. */
  const parameterChanges = new WeakMap();
  let functionStart = 0;

  function set(name, isType) {
    if (isType) typeNames.add(name);
    else typeNames.delete(name);
  }

  function declare(name, isType, offset) {
    if (typeNames.has(name) === isType) return;
    set(name, isType);
    changes.push({ name, isType, offset });
  }

  function undoFrom(offset) {
    const undone = [];
    while (changes.length > 0 && changes.at(-1).offset >= offset) {
      const change = changes.pop();
      set(change.name, !change.isType);
      undone.push(change);
    }
    return undone.reverse();
  }

  function declareNameIn(node, isType) {
    let inner = checked(node);
    while (inner.type !== 'identifier') inner = checked(inner.declarator ?? inner.name);
    declare(inner.text, isType, inner.start);
  }

  return {
    hooks: {
      declareType: (_, declarator) => declareNameIn(declarator, true),
      hideType: (_, declaratorOrEnumerator) => declareNameIn(declaratorOrEnumerator, false),
      leaveScope(_, scope) {
        const undone = undoFrom(checked(scope).start);
        if (undone.length > 0 && scope.type === 'parameterList') {
          parameterChanges.set(scope, undone);
        }
      },
      enterFunction(_, declarator) {
        functionStart = checked(declarator).start;
        const own = parameterChanges.get(ownParameters(declarator)) ?? [];
        for (const { name, isType, offset } of own) declare(name, isType, offset);
      },
      leaveFunction: () => void undoFrom(functionStart),
    },
    reclassify: { Name: (text) => (typeNames.has(text) ? 'TypeName' : undefined) },
  };
}

/** The list nearest to the name: in `int (*f(int a))(int b)`, the body sees `a` and not `b`. */
function ownParameters(declarator) {
  let nearest;
  for (let node = declarator; node !== undefined; node = node.declarator) {
    nearest = node.parameters ?? nearest;
  }
  return nearest;
}

function checked(node) {
  if (typeof node?.start === 'number') return node;
  throw new TypeError(
    'Tracking typedef names needs the nodes of declarators and statements: ' +
      'parse instead of recognizing, and let actions return those nodes',
  );
}
