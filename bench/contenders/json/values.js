// What every contender's actions use to make JSON values, so that only the parsers differ.

const ESCAPES = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', '"': '"', '/': '/', '\\': '\\' };

/** The value of a valid string literal. */
export function unquote(literal) {
  let value = '';
  let from = 1;
  for (let at = literal.indexOf('\\'); at >= 0; at = literal.indexOf('\\', from)) {
    value += literal.slice(from, at);
    const letter = literal[at + 1];
    from = at + (letter === 'u' ? 6 : 2);
    value +=
      letter === 'u'
        ? String.fromCharCode(parseInt(literal.slice(at + 2, from), 16))
        : ESCAPES[letter];
  }
  return value + literal.slice(from, -1);
}

export function setMember(object, key, value) {
  if (key !== '__proto__') object[key] = value;
  else
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    });
}
