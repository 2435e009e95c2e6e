// A seeded grammar with the size and shape of a real SQL's: about 3,000 alternatives, 500 keywords
// and 6,000 states. Most keywords may also be names, so their long lists are reachable all over.
//
// It has no conflicts, because a rule's alternatives part at a keyword, a keyword stands between
// any two operands, and each optional clause starts with a keyword that nothing else uses.

import { capitalise, Random, WORDS } from '../random.js';
import { CORE_RULES, listOf } from './core.js';

const FULL_SIZE = { builtIns: 30, clauses: 130, options: 60, statements: 190 };
const KEYWORDS = 500;

const OPERANDS = [
  ...['identifier', 'identifier', 'path', 'path', 'path', 'expr', 'Text', 'Number', 'typeName'],
  ...['identifierList', 'pathList', 'exprList', 'query'],
];

export const isKeyword = (symbol) => /^[A-Z]+$/.test(symbol);

const nameFrom = (first, ...rest) =>
  first.toLowerCase() + rest.map((word) => capitalise(word.toLowerCase())).join('');

function inventKeywords(random, count, taken) {
  const endings = ['', '', 's', 'ed', 'ing', 'able', 'less', 'wise'];
  const prefixes = ['', '', '', '', 'no', 're', 'un', 'sub'];
  const words = new Set(taken);
  while (words.size < count) {
    words.add((random.pick(prefixes) + random.pick(WORDS) + random.pick(endings)).toUpperCase());
  }
  return [...words].slice(taken.length);
}

/** Gives the items in turn, round and round, so that every one is used. */
function dealer(items) {
  let dealt = 0;
  return () => items[dealt++ % items.length];
}

function readAlternative(text) {
  const [body, type] = text.split(/ = (?=\w+$)/);
  const uses = body.split(' ').filter(Boolean);
  return {
    type,
    uses: uses.map((use) => /^(?:(?<field>\w+):)?(?<symbol>.+)$/.exec(use).groups),
  };
}

/** A map from each rule's name to its alternatives, as `{ uses: [{ field, symbol }], type }`. */
export function sqlRules(scale) {
  const random = new Random(6);
  const size = (part) => Math.ceil(FULL_SIZE[part] * scale);
  const rules = { ...CORE_RULES };
  const coreSymbols = Object.values(rules).flatMap((texts) => texts.join(' ').split(' '));
  const coreKeywords = [...new Set(coreSymbols.filter(isKeyword))];
  const invented = inventKeywords(random, Math.max(90, KEYWORDS * scale), coreKeywords);
  const functionWords = invented.slice(0, size('builtIns'));
  const unreserved = invented.slice(size('builtIns'));
  const clauseWords = unreserved.slice(0, size('clauses'));
  const plainWords = unreserved.slice(size('clauses'));

  const named = (symbol) => `${random.pick(WORDS)}Part:${symbol}`;

  function operand(symbol = random.pick(OPERANDS)) {
    return /List$|^query$/.test(symbol) ? `'(' ${named(symbol)} ')'` : named(symbol);
  }

  /** Alternatives that each start with `head` and a keyword of their own. */
  function addRule(name, head, count, makeTail) {
    const alternatives = random.sample(plainWords, count).map((word) => {
      return [...head, word, ...makeTail(), `= ${name}`].join(' ');
    });
    rules[name] = alternatives;
    return name;
  }

  const shortTail = () => (random.chance(0.55) ? [operand()] : []);
  const optionLists = random.sample(plainWords, size('options')).map((word) => {
    const name = addRule(nameFrom(word, 'option'), [], random.between(3, 14), shortTail);
    rules[`${name}List`] = listOf(name);
    return `${name}List`;
  });
  const clauses = clauseWords.map((word) => {
    const name = addRule(nameFrom(word, 'clause'), [word], random.between(1, 4), shortTail);
    rules[name].push('');
    return name;
  });

  const nextOptionList = dealer(optionLists);
  const nextClause = dealer(clauses);

  function statementTail() {
    const parts = random.several(1, random.chance(0.25) ? 2 : 1, () =>
      random.weighted([6, operand], [2, () => operand(nextOptionList())], [2, () => '']),
    );
    const optional = random.several(0, random.pick([1, 1, 2]), nextClause);
    return [parts.join(` ${random.pick(plainWords)} `), ...optional.map(named)].filter(Boolean);
  }

  const verbs = random.sample(plainWords, 12);
  const statements = random.sample(plainWords, size('statements')).map((object) => {
    const head = [random.pick(verbs), object];
    return addRule(nameFrom(...head, 'statement'), head, random.between(1, 6), statementTail);
  });

  rules.statement = ['query', ...statements];
  rules.builtIn = functionWords.map((word) => {
    const second = random.chance(0.5) ? `${random.pick(plainWords)} second:expr ` : '';
    return `${word} '(' first:expr ${second}')' = ${nameFrom(word, 'call')}`;
  });
  rules.unreserved = unreserved;
  rules.anyKeyword = [...coreKeywords, ...invented];
  return new Map(Object.entries(rules).map(([name, texts]) => [name, texts.map(readAlternative)]));
}
