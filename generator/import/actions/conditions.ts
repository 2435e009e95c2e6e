// Decides the conditions that ask only for the scanner's state, or whether the match is empty.

import type { Situation } from './effect.js';
import { joined, splitAt, unwrapped, type Word } from './words.js';

export interface Verdict {
  readonly holds: boolean;
  /** If not, `holds` is a guess: that each test in it fails. */
  readonly isSure: boolean;
}

const TOP_STATE =
  /^(YY_START|YYSTATE|\w+\.(topState\(0?\)|popState\(\))|this\.conditionStack\[this\.conditionStack\.length-1\])$/;

/** `top` is the current state, if it is known. */
export function decide(
  all: readonly Word[],
  situation: Situation,
  top: string | undefined,
): Verdict {
  const words = unwrapped(all);
  for (const [operator, decisive] of [
    ['||', true],
    ['&&', false],
  ] as const) {
    const parts = splitAt(words, operator);
    if (parts.length === 1) continue;
    const verdicts = parts.map((part) => decide(part, situation, top));
    const deciding = verdicts.filter(({ holds }) => holds === decisive);
    return deciding.length > 0
      ? { holds: decisive, isSure: deciding.some(({ isSure }) => isSure) }
      : { holds: !decisive, isSure: verdicts.every(({ isSure }) => isSure) };
  }
  const at = words.findIndex((word) => typeof word === 'string' && /^[=!]==?$/.test(word));
  if (at >= 0) {
    const sides = [joined(words.slice(0, at)), joined(words.slice(at + 1))];
    const isEqual = areEqual(sides, situation, top) ?? areEqual(sides.reverse(), situation, top);
    return { holds: !!isEqual === (String(words[at])[0] === '='), isSure: isEqual !== undefined };
  }
  const negations = words.findIndex((word) => word !== '!');
  if (negations > 0) {
    const { holds, isSure } = decide(words.slice(negations), situation, top);
    return { holds: holds === (negations % 2 === 0), isSure };
  }
  const text = joined(words);
  if (/^(yytext|(yyleng|yytext\.length)(>0)?)$/.test(text))
    return { holds: !situation.isEmpty, isSure: true };
  return { holds: /^(1|true)$/.test(text), isSure: /^([01]|true|false)$/.test(text) };
}

function areEqual(
  [a, b]: string[],
  situation: Situation,
  top: string | undefined,
): boolean | undefined {
  if (a === 'yytext' && /^(''|"")$/.test(b!)) return situation.isEmpty;
  if (/^(yyleng|yytext\.length)$/.test(a!) && b === '0') return situation.isEmpty;
  const state = TOP_STATE.test(a!) && /^(["']?)([\w-]+)\1$/.exec(b!)?.[2];
  return state && top !== undefined && situation.states.includes(state) ? state === top : undefined;
}
