// Takes keywords out of the hard-coded scanner. Afterwards a word is read as a name, whatever its
// first letter, and then looked up. Following a keyword's letters one by one costs a mispredicted
// branch for each name that merely begins like one.
//
// Keywords are found in the DFA, so they are whatever a name's letters can spell that is no name.

import { WINDOW_END } from '../../runtime/format.js';
import { KEY_LENGTH } from '../../runtime/tables/keywords.js';
import { type Dfa, type DfaStateId, NO_STATE, PASS } from '../model/dfa.js';
import type { TokenId } from '../model/grammar.js';
import { characterCodes, type Codes, hasByteCodes, isLongRun } from './codes.js';
import { acceptsBefore, isSure, type Lexicon } from './dfa-facts.js';

/** In place of a token: the DFA's table must decide. */
export const UNDECIDED = -1;

const MINDING_CASE = 0xff;
const IGNORING_CASE = 0xdf;

const MIN_FIRST_LETTERS = 3;
/** More than this under one first letter are a pattern, such as hexadecimal digits. */
const MAX_WORDS_A_LETTER = 200;
const MAX_PREFIXES = KEY_LENGTH * MAX_WORDS_A_LETTER;
/** More would crowd the hash table. */
const MAX_WORDS = 2000;

export interface Keywords {
  readonly start: DfaStateId;
  /** The state that reads the rest of a name. */
  readonly name: DfaStateId;
  /** What a word is unless it is a keyword that the parser can take. */
  readonly nameToken: TokenId;
  /** The first codes of the words that are looked up. */
  readonly firsts: readonly number[];
  /** The bits of a code that count. */
  readonly mask: number;
  /** One of `KEY_LENGTH` letters also stands for all that begin with it, which are undecided. */
  readonly words: ReadonlyMap<string, TokenId>;
}

class KeywordFinder {
  private readonly lexicon: Lexicon;
  private readonly dfa: Dfa;
  private readonly classes: Codes['classes'];
  private readonly codes: readonly number[];

  constructor(lexicon: Lexicon) {
    const { dfa, codes } = (this.lexicon = lexicon);
    this.dfa = dfa;
    this.classes = codes.classes;
    this.codes = characterCodes(codes);
  }

  /** The lookup that takes the most first letters out of the code. */
  best(start: DfaStateId): Keywords | undefined {
    const near = new Set(this.targets(start).flatMap((state) => [state, ...this.targets(state)]));
    const gain = ({ firsts, name }: Keywords): number =>
      firsts.filter((code) => this.move(start, code) !== name).length;
    return [...near]
      .filter((state) => isLongRun(this.loopOf(state)) && this.nameToken(state) !== UNDECIDED)
      .flatMap((name) => [MINDING_CASE, IGNORING_CASE].map((mask) => this.find(start, name, mask)))
      .filter((keywords) => gain(keywords) >= MIN_FIRST_LETTERS)
      .sort((a, b) => gain(b) - gain(a) || a.words.size - b.words.size)[0];
  }

  private find(start: DfaStateId, name: DfaStateId, mask: number): Keywords {
    const letters = this.loopOf(name).filter((code) => code < WINDOW_END);
    const firsts: number[] = [];
    const words = new Map<string, TokenId>();
    // A key is padded with zeros.
    const usable = letters.every((code) => (code & mask) !== 0);
    const candidates = this.codes.filter((code) => usable && (code & mask) !== 0);
    for (const alike of groupByKey(candidates, mask)) {
      const starting = alike.filter((code) => this.move(start, code) !== NO_STATE);
      const [first] = starting;
      if (first === undefined || !this.agree(start, starting)) continue;
      const state = this.move(start, first);
      if (state !== name && first > WINDOW_END) continue;
      const spelt = this.spell(state, String.fromCharCode(first), name, groupByKey(letters, mask));
      if (spelt === undefined || words.size + spelt.size > MAX_WORDS) continue;
      firsts.push(...starting);
      for (const [word, token] of spelt) words.set(word, token);
    }
    return { start, name, nameToken: this.nameToken(name), firsts, mask, words };
  }

  /** The words from a state on that are not plain names, unless a lookup can't tell them. */
  private spell(
    first: DfaStateId,
    initial: string,
    name: DfaStateId,
    letters: readonly (readonly number[])[],
  ): Map<string, TokenId> | undefined {
    const asciiLetters = new Set(letters.flat());
    const others = this.codes.filter((code) => !asciiLetters.has(code));
    const goesOn = others.filter((code) => this.move(name, code) !== NO_STATE);
    const stops = others.filter((code) => this.move(name, code) === NO_STATE);
    const reached = new Set([first]);
    for (const state of reached) {
      if (state === NO_STATE || !letters.every((alike) => this.agree(state, alike))) return;
      if (goesOn.some((code) => this.move(state, code) !== this.move(name, code))) return;
      for (const [code] of letters) reached.add(this.move(state, code!));
    }

    const nameToken = this.nameToken(name);
    const words = new Map<string, TokenId>();
    const prefixes = new Map(first === name ? [] : [[initial, first]]);
    for (const [word, state] of prefixes) {
      if (prefixes.size > MAX_PREFIXES || words.size > MAX_WORDS_A_LETTER) return undefined;
      const ends = stops.every((code) => this.move(state, code) === NO_STATE);
      const token = ends ? this.wordToken(state, stops, nameToken) : UNDECIDED;
      if (token !== nameToken || word.length === KEY_LENGTH) words.set(word, token);
      for (const [code] of word.length < KEY_LENGTH ? letters : []) {
        const next = this.move(state, code!);
        if (next !== name) prefixes.set(word + String.fromCharCode(code!), next);
      }
    }
    return words;
  }

  /** The token that ends in a state, if all there is to do is to hand it to the parser. */
  private nameToken(state: DfaStateId): TokenId {
    const { grammar, kinds } = this.lexicon;
    const stops = this.codes.filter((code) => this.move(state, code) !== state);
    const [best] = acceptsBefore(this.lexicon, state, [...stops, WINDOW_END]);
    return best && isSure(grammar, best) && kinds[best.token] === 'plain' ? best.token : UNDECIDED;
  }

  /** The same before one of `stops`, or else a contextual token that is otherwise a name. */
  private wordToken(state: DfaStateId, stops: readonly number[], nameToken: TokenId): TokenId {
    const { grammar, kinds } = this.lexicon;
    const [best, second] = acceptsBefore(this.lexicon, state, [...stops, WINDOW_END]);
    if (best?.check !== PASS || kinds[best.token] !== 'plain') return UNDECIDED;
    const isName = second?.token === nameToken && second.check === PASS;
    return isSure(grammar, best) || isName ? best.token : UNDECIDED;
  }

  private move(state: DfaStateId, code: number): DfaStateId {
    return this.dfa.states[state]!.next[this.classes[code]!]!;
  }

  private agree(state: DfaStateId, codes: readonly number[]): boolean {
    return codes.every((code) => this.move(state, code) === this.move(state, codes[0]!));
  }

  private loopOf(state: DfaStateId): number[] {
    return this.codes.filter((code) => this.move(state, code) === state);
  }

  private targets(state: DfaStateId): DfaStateId[] {
    const targets = new Set(Array.from(this.dfa.states[state]!.next));
    return [...targets].filter((target) => target !== NO_STATE);
  }
}

/** The groups of codes that a key doesn't tell apart. */
function groupByKey(codes: readonly number[], mask: number): number[][] {
  const groups = new Map<number, number[]>();
  for (const code of codes) groups.set(code & mask, [...(groups.get(code & mask) ?? []), code]);
  return [...groups.values()];
}

/** `starts` must be states that no move leads back to, so that a word begins where its token does. */
export function planKeywords(lexicon: Lexicon, starts: readonly DfaStateId[]): Keywords[] {
  if (!hasByteCodes(lexicon.codes)) return [];
  const finder = new KeywordFinder(lexicon);
  return starts.flatMap((start) => finder.best(start) ?? []);
}
