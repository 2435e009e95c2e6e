// One set of rules as PBNF, as its twin for Bison, and as sentences.

import { Random } from '../random.js';
import { PRECEDENCE, TOKENS } from './core.js';
import { isKeyword } from './rules.js';

/** These rules leave the keyword that they take as a name. */
const KEYWORD_LISTS = ['unreserved', 'anyKeyword'];

function writeRules(rules, writeHead, writeAlternative) {
  return [...rules].map(([name, alternatives]) => {
    const texts = alternatives.map((alternative) => writeAlternative(alternative, name));
    return `${writeHead(name)}\n  : ${texts.join('\n  | ')}\n  ;`;
  });
}

export function symbolsIn(rules) {
  const uses = [...rules.values()].flat().flatMap((alternative) => alternative.uses);
  return [...new Set(uses.map(({ symbol }) => symbol))];
}

export function toPbnf(rules) {
  const spell = (symbol) => (isKeyword(symbol) ? `'${symbol.toLowerCase()}'i` : symbol);
  const spellUse = ({ field, symbol }) => (field ? `${field}:` : '') + spell(symbol);
  const marks = { script: '$', ...Object.fromEntries(KEYWORD_LISTS.map((name) => [name, '!'])) };
  const writeAlternative = ({ uses, type }, rule) => {
    const node = KEYWORD_LISTS.includes(rule) ? 'name' : type;
    return uses.map(spellUse).join(' ') + (node ? ` = ${node}` : '');
  };
  return [
    '%skip /\\s+/;',
    '%skip /--.*/;',
    ...Object.entries(TOKENS).map(([name, [pattern, type]]) => `${name} : /${pattern}/ = ${type};`),
    ...PRECEDENCE.map(
      ([side, tokens]) =>
        `${side === 'left' ? '<<' : '>>'} ${tokens.split(' ').map(spell).join(' ')};`,
    ),
    ...writeRules(rules, (name) => name + (marks[name] ?? ''), writeAlternative),
    '',
  ].join('\n');
}

export function toBison(rules) {
  const spell = (symbol) => symbol.replaceAll("'", '"');
  const writeAlternative = ({ uses }) =>
    uses.map(({ symbol }) => spell(symbol)).join(' ') || '%empty';
  return [
    '%define api.token.prefix {T_}',
    '%expect 0',
    `%token ${[...Object.keys(TOKENS), ...symbolsIn(rules).filter(isKeyword)].join(' ')}`,
    ...PRECEDENCE.map(([side, tokens]) => `%${side} ${spell(tokens)}`),
    '%%',
    ...writeRules(rules, (name) => name, writeAlternative),
    '',
  ].join('\n');
}

/** For each rule, the alternative that ends a derivation soonest. */
function shortestWays(rules) {
  const ways = new Map();
  while (ways.size < rules.size) {
    const known = new Set(ways.keys());
    const ends = ({ uses }) => uses.every(({ symbol }) => known.has(symbol) || !rules.has(symbol));
    for (const [name, alternatives] of rules) {
      if (!known.has(name) && alternatives.some(ends)) ways.set(name, alternatives.find(ends));
    }
  }
  return ways;
}

/** Statements by random derivation, one a line. */
export function toSentences(rules, count) {
  const random = new Random(7);
  const shortest = shortestWays(rules);

  function derive(symbol, depth) {
    if (isKeyword(symbol)) return random.chance(0.5) ? symbol : symbol.toLowerCase();
    if (symbol in TOKENS) return random.pick(TOKENS[symbol][2]);
    if (!rules.has(symbol)) return symbol.slice(1, -1);
    const isFree = depth < random.between(4, 9);
    const { uses } = isFree ? random.pick(rules.get(symbol)) : shortest.get(symbol);
    return uses.map((use) => derive(use.symbol, depth + 1)).join(' ');
  }

  return Array.from({ length: count }, () => `${derive('statement', 0)};\n`).join('');
}
