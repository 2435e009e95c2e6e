// Writes tests on `c`, the window's code under the scanner, and the maps that they look in.

import { CONTINUATION, WINDOW_END } from '../../runtime/format.js';
import { type Declarations, rangesOf } from './declarations.js';

function spell(code: number): string {
  if (code > 32 && code < 127) return String.fromCharCode(code);
  return (
    { 9: '\\t', 10: '\\n', 13: '\\r', 32: 'space' }[code] ??
    `\\x${code.toString(16).padStart(2, '0')}`
  );
}

export function describeCodes(codes: readonly number[]): string {
  const words = rangesOf(codes.filter((code) => code < WINDOW_END)).map(([first, last]) =>
    first === last ? spell(first) : `${spell(first)}${last > first + 1 ? '-' : ' '}${spell(last)}`,
  );
  if (codes.includes(WINDOW_END)) words.push('the end');
  if (codes.some((code) => code > CONTINUATION)) words.push('past ASCII');
  return words.join(' ');
}

export class CodeTests {
  private readonly declarations: Declarations;
  private readonly codeCount: number;
  private readonly sets: { codes: readonly number[]; name: string }[] = [];

  constructor(declarations: Declarations, codeCount: number) {
    this.declarations = declarations;
    this.codeCount = codeCount;
  }

  /** Whether `c` is one of the codes. It is known not to be one of `ruledOut`. */
  test(codes: readonly number[], title: string, ruledOut: readonly number[] = []): string {
    const ranges = rangesOf(codes);
    if (codes.length <= 2) return codes.map((code) => `c === ${code}`).join(' || ');
    if (ranges.length === 1) return `c >= ${ranges[0]![0]} && c <= ${ranges[0]![1]}`;
    const allowed = new Set([...codes, ...ruledOut]);
    const serves = (set: readonly number[]): boolean =>
      set.every((code) => allowed.has(code)) && codes.every((code) => set.includes(code));
    let known = this.sets.find((set) => serves(set.codes));
    if (known === undefined) {
      const name = this.declarations.groupMap(
        `in${title}`,
        this.codeCount,
        [codes],
        describeCodes(codes),
      );
      this.sets.push((known = { codes, name }));
    }
    return `${known.name}[c] === 1`;
  }

  /** Which of the groups holds `c`, counting from 1. */
  choice(groups: readonly (readonly number[])[], title: string): string {
    const description = 'The case that each character takes';
    return `${this.declarations.groupMap(`caseIn${title}`, this.codeCount, groups, description)}[c]`;
  }
}
