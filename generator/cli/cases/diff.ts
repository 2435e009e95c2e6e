// The difference between two lists of lines, by their longest common subsequence.

const CONTEXT = 3;
/** Beyond this, the table is not worth its memory, and all the lines in question count as changed. */
const MAX_CELLS = 1 << 22;

/** Lines that start with `- `, `+ ` or two spaces. `...` stands for more that are the same. */
export function diffLines(old: readonly string[], now: readonly string[]): string[] {
  const shortest = Math.min(old.length, now.length);
  let head = 0;
  while (head < shortest && old[head] === now[head]) head++;
  let tail = 0;
  while (head + tail < shortest && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  const lines = [
    ...old.slice(0, head).map(kept),
    ...align(old.slice(head, old.length - tail), now.slice(head, now.length - tail)),
    ...old.slice(old.length - tail).map(kept),
  ];
  const isShown = lines.map((_, at) =>
    lines.slice(Math.max(at - CONTEXT, 0), at + CONTEXT + 1).some((line) => line[0] !== ' '),
  );
  return lines.flatMap((line, at) => (isShown[at] ? line : isShown[at - 1] === false ? [] : '...'));
}

const kept = (line: string): string => `  ${line}`;
const removed = (line: string): string => `- ${line}`;
const added = (line: string): string => `+ ${line}`;

function align(old: readonly string[], now: readonly string[]): string[] {
  const width = now.length + 1;
  if (old.length * width > MAX_CELLS) return [...old.map(removed), ...now.map(added)];
  // Cell (i, j) holds how many lines `old` from i on has in common with `now` from j on.
  const table = new Int32Array((old.length + 1) * width);
  const common = (i: number, j: number): number => table[i * width + j]!;
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      table[i * width + j] =
        old[i] === now[j] ? common(i + 1, j + 1) + 1 : Math.max(common(i + 1, j), common(i, j + 1));
    }
  }
  const lines: string[] = [];
  let [i, j] = [0, 0];
  while (i < old.length && j < now.length) {
    if (old[i] === now[j]) {
      lines.push(kept(old[i++]!));
      j++;
    } else if (common(i + 1, j) >= common(i, j + 1)) {
      lines.push(removed(old[i++]!));
    } else {
      lines.push(added(now[j++]!));
    }
  }
  return [...lines, ...old.slice(i).map(removed), ...now.slice(j).map(added)];
}
