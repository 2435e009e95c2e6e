// Lays statements out as a person would.

import type { Commented } from '../log.js';

export const WIDTH = 100;

/** The lines of its comments. Those of a block comment keep their places under its first. */
export function commentLines(comments: readonly string[], indent = ''): string[] {
  return comments.flatMap((comment) => {
    const [first, ...rest] = comment.split('\n').map((line) => line.trimEnd());
    const margins = rest.filter(Boolean).map((line) => line.search(/\S/));
    const cut = margins.reduce((least, margin) => Math.min(least, margin), Infinity);
    const isStarred = rest.every((line) => /^\s*(\*|$)/.test(line));
    const lead = isStarred ? ' ' : cut === 0 || rest.at(-1)?.trim() === '*/' ? '' : '   ';
    return [first!, ...rest.map((line) => line && lead + line.slice(cut))].map(
      (line) => line && indent + line,
    );
  });
}

export function withRemark(line: string, { remark }: Pick<Commented, 'remark'>): string {
  return remark ? `${line}  ${remark}` : line;
}

/** A statement of words, on as many lines as it takes. */
export function wrapped(head: string, words: readonly string[], indent = '  '): string {
  return `${filled(head, words, indent)};`;
}

export function filled(head: string, words: readonly string[], indent: string): string {
  const lines = [head];
  for (const word of words) {
    if (lines.at(-1)!.length + word.length + 2 > WIDTH) lines.push(indent + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}

/** Joins blocks of lines, with one empty line between them. */
export function paragraphs(blocks: readonly (readonly string[])[]): string {
  const texts = blocks.map((lines) => lines.join('\n').replace(/^\n+|\n+$/g, ''));
  return `${texts.filter(Boolean).join('\n\n')}\n`;
}
