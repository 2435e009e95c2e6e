// Writes the lookup of a word among the keywords, and the hash table that it looks in.

import { KEY_LENGTH, wordKey } from '../../runtime/tables/keywords.js';
import type { TokenId } from '../model/grammar.js';
import { type Keywords, UNDECIDED } from '../plan/keywords.js';
import type { Declarations } from './declarations.js';
import { stringLiteral } from './text.js';
import type { TokenWriter } from './token-code.js';
import { declareWords } from './word-loop.js';

const MAX_BITS = 13;
const TRIES_A_SIZE = 300;
const GOLDEN_RATIO = 0x9e3779b1;

interface Layout {
  readonly bits: number;
  readonly multiplier: number;
  /** By word. */
  readonly slots: readonly number[];
  readonly clashes: number;
}

/** A small table in which no two words share a slot, or else the nearest to that. */
function chooseLayout({ words, mask }: Keywords): Layout {
  const keys = Array.from(words.keys(), (word) => wordKey(word, mask));
  let best: Layout | undefined;
  for (let bits = Math.min(33 - Math.clz32(keys.length), MAX_BITS); bits <= MAX_BITS; bits++) {
    for (let n = 0; n < TRIES_A_SIZE; n++) {
      const multiplier = Math.imul(2 * n + 1, GOLDEN_RATIO) >>> 2;
      const slots = keys.map(([x, c]) => Math.imul(x ^ (c << 1), multiplier) >>> (32 - bits));
      const clashes = slots.length - new Set(slots).size;
      if (best === undefined || clashes < best.clashes) best = { bits, multiplier, slots, clashes };
      if (clashes === 0) return best;
    }
  }
  return best!;
}

function entriesOf({ words }: Keywords, { slots }: Layout): Map<number, [string, TokenId]> {
  const entries = new Map<number, [string, TokenId]>();
  [...words].forEach(([word, token], index) => {
    const slot = slots[index]!;
    entries.set(slot, [word, entries.has(slot) ? UNDECIDED : token]);
  });
  return entries;
}

/** Ends the word from `start` to `p` as a keyword, or else as a name. */
export function emitLookup(
  keywords: Keywords,
  tokens: TokenWriter,
  declarations: Declarations,
): string {
  const layout = chooseLayout(keywords);
  const entries = [...entriesOf(keywords, layout)].map(([slot, [word, token]]) => ({
    slot,
    word,
    token,
    column: tokens.columnOf([token]),
  }));
  const listed = entries.map(
    ({ slot, word, token, column }) =>
      `[${slot}, ${stringLiteral(word)}, ${token}${column > 0 ? `, ${column}` : ''}]`,
  );
  const mask = `0x${keywords.mask.toString(16)}`;
  const words = declareWords(declarations);
  const map = declarations.array(
    'keywords',
    `wordMap(${2 ** layout.bits}, ${mask}, [${listed.join(', ')}])`,
    `Each word's slot and token. With ${UNDECIDED}, the tables decide.`,
  );
  const masks = declarations.array(
    'lengthMasks',
    `keyMasks(${mask})`,
    "By a word's length: the bits of its key",
  );

  const decided = entries.every(({ token }) => token !== UNDECIDED);
  const whole = [...keywords.words.keys()].every((word) => word.length < KEY_LENGTH);
  const differs = `${map}[n] !== x || ${map}[n + 1] !== c`;
  const doubts = [
    !decided && `token === ${UNDECIDED}`,
    !whole && `p - start > ${KEY_LENGTH}`,
  ].filter(Boolean);
  const takeName = `{\n${tokens.set(keywords.nameToken)}}`;
  const branches = [
    `if (${decided ? differs : `token !== ${UNDECIDED} && (${differs})`}) ${takeName}`,
    doubts.length > 0 && `if (${doubts.join(' || ')}) {\n${tokens.walk('start', keywords.start)}}`,
    entries.some(({ column }) => column > 0) &&
      `if (${tokens.takes(`${map}[n + 3]!`, false)}) ${takeName}`,
  ];
  return `// Look it up among the keywords, by its first ${KEY_LENGTH} codes.
    n = Math.min(p - start, ${KEY_LENGTH});
    x = ${words}.getInt32(start, true) & ${masks}[n + 4]!;
    c = ${words}.getInt32(start + 4, true) & ${masks}[n]!;
    n = (Math.imul(x ^ (c << 1), 0x${layout.multiplier.toString(16)}) >>> ${32 - layout.bits}) << 2;
    token = ${map}[n + 2]!;
    ${branches.filter(Boolean).join(' else ')}
    break found;\n`;
}
