// Random patterns that JavaScript's RegExp reads the same way, and random text to try them on.

// prettier-ignore
const CHARACTERS = [
  'a', 'a', 'a', 'b', 'b', 'A', 'k', 'S', '1', '_', ' ', '-', '\n', '\r', '\u2028', 'é', 'É', 'ß',
  'ẞ', 'ſ', '\u212a', 'ς', 'Σ', '😀', '𐐀', '𐐨', '\ud83d', '\ude00',
];
const MEMBERS =
  String.raw`a a a b b A k s 1 _ é ẞ ſ σ 😀 𐐀 \n \cM \x41 \u212a \u{1F600} \ud83d\ude00
  \u{d83d} \u{de00} \.`.split(/\s+/);
const CLASS_ESCAPES = String.raw`\d \D \s \S \w \W \p{Lu} \P{Lu} \p{Ll} \P{sc=Greek}`.split(' ');
const RANGES = String.raw`a-b A-Z j-t 0-9 à-ÿ \0-\x7f \u{10400}-\u{10427} \b \-`.split(' ');
const QUANTIFIERS = ['?', '*', '+', '{2}', '{0}', '{1,}', '{2,}', '{0,2}', '{1,3}'];

export function patternMaker({ below, pick, several }) {
  let groups = 0;
  const classItem = () => pick(pick([MEMBERS, RANGES, CLASS_ESCAPES]));

  function atom(depth) {
    const roll = below(depth > 0 ? 12 : 9);
    if (roll < 5) return pick(MEMBERS);
    if (roll < 6) return pick([...CLASS_ESCAPES, '.', '.', '.']);
    if (roll < 9) return `[${pick(['', '^'])}${several(0, 3, classItem).join('')}]`;
    const open = pick(['(', '(?:', `(?<g${groups++}>`]);
    return `${open}${several(1, 3, () => sequence(depth - 1, 0)).join('|')})`;
  }
  const term = (depth) => atom(depth) + (below(3) === 0 ? pick(QUANTIFIERS) : '');
  const sequence = (depth, min) => several(min, 3, () => term(depth)).join('');
  const anchor = (text) => (below(6) === 0 ? text : '');

  return {
    sequence,
    anchor,
    lazyRepeat: () => `${atom(1)}${pick(['*', '+', '?', '{1,3}', '{2,}'])}?`,
    pattern: () => several(1, 2, () => anchor('^') + sequence(2, 1) + anchor('$')).join('|'),
    flags: () => pick(['', '', 'i', 'i', 's', 'is']),
    text: () => several(1, 6, () => pick(CHARACTERS)).join(''),
  };
}

/** Patterns full of assertions, over so few characters that they often match. */
export function assertingMaker({ below, pick, several }) {
  function term(depth) {
    const roll = below(depth > 0 ? 11 : 6);
    if (roll < 5)
      return pick(['a', 'a', 'b', '-', '.', '[^a]', '\\w', '\\s', '[^]']) + quantifier();
    if (roll < 6) return pick(['\\b', '\\B', '\\b', '\\B', '^', '$']);
    if (roll < 9) return `(?${pick(['=', '!'])}${pattern(depth - 1)})`;
    return `(?:${pattern(depth - 1)})${quantifier()}`;
  }
  const quantifier = () => pick(['', '', '', '', '?', '*', '+', '{0,2}']);
  const sequence = (depth) => several(1, 3, () => term(depth)).join('');
  const pattern = (depth) => several(1, 2, () => sequence(depth)).join('|');
  const text = (min, max) => several(min, max, () => pick([...'aaab-- \n😀'])).join('');
  const trial = (before) => [before + text(0, 6), before.length];
  return { sequence, pattern, trials: (count) => several(count, count, () => trial(text(0, 1))) };
}

/** Gives every place where a match from `start` can end, by asking RegExp about each. */
export function endFinder(source, flags) {
  const byRemainder = [];
  return (text, start) => {
    const characters = [...text.slice(start)];
    const ends = [];
    for (let taken = 0; taken <= characters.length; taken++) {
      const left = characters.length - taken;
      byRemainder[left] ??= new RegExp(`(?:${source})(?=[^]{${left}}(?![^]))`, `muy${flags}`);
      byRemainder[left].lastIndex = start;
      if (byRemainder[left].test(text))
        ends.push(start + characters.slice(0, taken).join('').length);
    }
    return ends;
  };
}
