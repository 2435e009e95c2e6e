// Small random scanners, whose rules overlap a lot.

import { TOKENS } from './support.js';

const ALPHABET = 'aabbc \n';

function patternOf(random, isJison, depth) {
  const inner = () => patternOf(random, isJison, depth - 1);
  const atom = () =>
    depth > 0 && random.percent(25)
      ? `(${random.several(1, 2, inner).join('|')})`
      : random.pick([
          'a',
          'b',
          'c',
          '"ab"',
          '"ba"',
          '[ab]',
          '[^a]',
          '[a-c]',
          '.',
          '" "',
          '\\n',
          '{D}',
        ]);
  const signs = ['+', '+', '*', '?', '{2}', ...(isJison ? ['*?', '+?'] : [])];
  return random
    .several(1, 3, () => atom() + (random.percent(30) ? random.pick(signs) : ''))
    .join('');
}

/** A character that is sure to be there keeps a rule from matching the empty text. */
function solidPattern(random, isJison) {
  const sure = random.pick(['a', 'b', 'c', '[ab]', '[a-c]', '"ab"', '" "', '.']);
  const rest = random.percent(70) ? patternOf(random, isJison, 1) : '';
  return random.percent(70) ? sure + rest : rest + sure;
}

function ruleOf(random, isJison) {
  const state = random.pick(['', '', '', '<X>', '<S>', '<*>', '<INITIAL,X>']);
  const context = random.percent(20)
    ? random.pick(
        isJison ? ['/[ab]', '/!"b"', '\\b', '(?=c)', '/$'] : ['/[ab]', '/"bc"', '$', '/" "'],
      )
    : '';
  const token = () =>
    isJison ? `return '${random.pick(TOKENS)}';` : `return ${random.pick(TOKENS)};`;
  const changes = isJison
    ? [
        "this.begin('X');",
        "this.pushState('S');",
        'this.popState();',
        "this.popState(); this.begin('X');",
      ]
    : ['BEGIN(X);', 'BEGIN S;', 'BEGIN(INITIAL);'];
  // From X to INITIAL and no further, so that it can't go round for ever.
  const givesBack = isJison ? 'this.unput(yytext); this.popState();' : 'yyless(0); BEGIN(0);';
  const action =
    state === '<X>' && random.percent(25)
      ? givesBack
      : `${random.percent(30) ? random.pick(changes) : ''} ${random.percent(80) ? token() : ''}`;
  const start = !isJison && random.percent(10) ? '^' : '';
  return `${state}${start}${solidPattern(random, isJison)}${context}  { ${action} }`;
}

export function scannerOf(random, isJison) {
  const options = isJison
    ? random.pick(['', '', '%options flex', '%options case-insensitive'])
    : random.pick(['', '%option caseless']);
  const rules = random.several(3, 7, () => ruleOf(random, isJison));
  const last = isJison && random.percent(70) ? ["<*>[^]  return 'C';"] : [];
  return [options, '%x X', '%s S', 'D  [bc]|"ab"+', '%%', ...rules, ...last, ''].join('\n');
}

export function textOf(random) {
  return random.several(0, 8, () => (random.percent(5) ? 'A' : random.pick(ALPHABET))).join('');
}
