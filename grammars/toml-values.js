// Actions that make plain values of toml.pbnf: `parse(text, { actions: new TomlValues(reject) })`.

// How a table came to be, which decides what may add to it later.
const IMPLIED = 1; // `a` by `[a.b]`
const HEADED = 2; // by `[a]`
const DOTTED = 3; // by `a.b = 1`
const LISTED = 4; // an array, by `[[a]]`

const ESCAPE = /\\(?:u(.{4})|U(.{8})|([btnfr"\\])|[ \t\r\n]+)/g;
const ESCAPED = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', '"': '"', '\\': '\\' };

function decodeEscape(_, short, long, letter) {
  const digits = short ?? long;
  return digits ? String.fromCodePoint(parseInt(digits, 16)) : (ESCAPED[letter] ?? '');
}

const decoded = (text) => (text.includes('\\') ? text.replace(ESCAPE, decodeEscape) : text);

/** Without the quotes, or a line end just after the opening ones. */
const multilineBody = (text) => text.slice(text[3] === '\n' ? 4 : text[3] === '\r' ? 5 : 3, -3);

const withoutUnderscores = (text) => (text.includes('_') ? text.replaceAll('_', '') : text);

const memberOf = (table, name) => (Object.hasOwn(table, name) ? table[name] : undefined);

function addMember(table, name, value) {
  if (name !== '__proto__') return (table[name] = value);
  const flags = { writable: true, enumerable: true, configurable: true };
  Object.defineProperty(table, name, { value, ...flags });
  return value;
}

const lastPartOf = (key) => (typeof key === 'string' ? key : key[key.length - 1]);

function spellKey(key) {
  const spell = (part) => (/^[\w-]+$/.test(part) ? part : JSON.stringify(part));
  return [key].flat().map(spell).join('.');
}

function throwSyntaxError({ start, end }, reason) {
  const error = new SyntaxError(`${reason} at offset ${start}`);
  throw Object.assign(error, { reason, offset: start, endOffset: end });
}

/** The actions for one parse. A pair goes straight into its table, so no tree is kept. */
export class TomlValues {
  #root = {};
  #table = this.#root;
  /** What is not here is a value, and closed: an inline table too. */
  #origins = new Map();
  #reject;

  /** @param {(node: object, reason: string) => never} [reject] The generated module's. */
  constructor(reject = throwSyntaxError) {
    this.#reject = reject;
  }

  document() {
    return this.#root;
  }

  pair(node) {
    this.#define(this.#table, node);
  }

  tableHeader(node) {
    const parent = this.#parentOfHeader(node);
    const name = lastPartOf(node.key);
    const old = memberOf(parent, name);
    if (old !== undefined && this.#origins.get(old) !== IMPLIED) this.#redefined(node, node.key);
    this.#table = old ?? addMember(parent, name, {});
    this.#origins.set(this.#table, HEADED);
  }

  arrayHeader(node) {
    const parent = this.#parentOfHeader(node);
    const name = lastPartOf(node.key);
    const tables = memberOf(parent, name) ?? this.#open(parent, name, [], LISTED);
    if (this.#origins.get(tables) !== LISTED) this.#redefined(node, node.key);
    tables.push((this.#table = {}));
  }

  inlineTable({ pairs }) {
    const table = {};
    for (const pair of pairs) this.#define(table, pair);
    return table;
  }

  array({ items }) {
    return items;
  }

  dottedKey({ parts }) {
    return parts;
  }

  bareKey({ text }) {
    return text;
  }

  basicString({ text }) {
    return decoded(text.slice(1, -1));
  }

  literalString({ text }) {
    return text.slice(1, -1);
  }

  multilineBasicString({ text }) {
    return decoded(multilineBody(text));
  }

  multilineLiteralString({ text }) {
    return multilineBody(text);
  }

  /** A `bigint` where a number would lose digits. */
  integer({ text }) {
    const digits = withoutUnderscores(text);
    const value = Number(digits) + 0; // -0 is 0
    return Number.isSafeInteger(value) ? value : BigInt(digits);
  }

  float({ text }) {
    if (text.endsWith('inf')) return text[0] === '-' ? -Infinity : Infinity;
    return Number(withoutUnderscores(text));
  }

  boolean({ text }) {
    return text === 'true';
  }

  offsetDateTime(node) {
    const text = this.#checkDay(node).toUpperCase().replace(' ', 'T');
    if (text[17] !== '6') return new Date(text);
    // A Date has no leap seconds.
    return new Date(Date.parse(`${text.slice(0, 17)}59${text.slice(19)}`) + 1000);
  }

  // These three name no instant, so they stay as they are written.

  localDateTime(node) {
    return this.#checkDay(node);
  }

  localDate(node) {
    return this.#checkDay(node);
  }

  localTime({ text }) {
    return text;
  }

  #checkDay(node) {
    const day = Number(node.text.slice(8, 10));
    if (day > 28 && new Date(node.text.slice(0, 10)).getUTCDate() !== day) {
      this.#reject(node, `${node.text.slice(0, 7)} has no day ${day}`);
    }
    return node.text;
  }

  #define(table, node) {
    const { key, value } = node;
    if (typeof key !== 'string') table = this.#parentOfPair(table, node);
    const name = lastPartOf(key);
    if (Object.hasOwn(table, name)) this.#redefined(node, key);
    addMember(table, name, value);
  }

  #parentOfPair(table, node) {
    const { key } = node;
    for (let index = 0; index < key.length - 1; index++) {
      table = memberOf(table, key[index]) ?? this.#open(table, key[index], {}, DOTTED);
      if (this.#origins.get(table) !== DOTTED) this.#redefined(node, key.slice(0, index + 1));
    }
    return table;
  }

  #parentOfHeader(node) {
    const { key } = node;
    let table = this.#root;
    if (typeof key === 'string') return table;
    for (let index = 0; index < key.length - 1; index++) {
      table = memberOf(table, key[index]) ?? this.#open(table, key[index], {}, IMPLIED);
      const origin = this.#origins.get(table);
      if (origin === undefined) this.#redefined(node, key.slice(0, index + 1));
      if (origin === LISTED) table = table[table.length - 1];
    }
    return table;
  }

  #open(parent, name, value, origin) {
    this.#origins.set(value, origin);
    return addMember(parent, name, value);
  }

  #redefined(node, key) {
    this.#reject(node, `${spellKey(key)} is already defined`);
  }
}
