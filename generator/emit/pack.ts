// Writes tables of numbers as text, in the layout that runtime/format.ts gives.

export type Table = readonly (readonly number[])[];

const LINE_LENGTH = 100;

export const shiftAction = (operand: number): number => 2 * operand + 1;
export const reduceAction = (production: number): number => 2 * production + 2;

function packNumber(value: number): string {
  let text = String.fromCharCode(97 + (value % 26));
  for (let rest = Math.floor(value / 26); rest > 0; rest = Math.floor(rest / 26)) {
    text = String.fromCharCode(65 + (rest % 26)) + text;
  }
  return text;
}

export function packTable(rows: Table): string {
  const firstUses = new Map<string, number>();
  const texts = rows.map((row, index) => {
    const text = row.map(packNumber).join('');
    if (!firstUses.has(text)) firstUses.set(text, index);
    const repeat = `=${packNumber(firstUses.get(text)!)}`;
    return `${firstUses.get(text) !== index && repeat.length < text.length ? repeat : text},`;
  });
  const lines = texts.join('').match(new RegExp(`.{1,${LINE_LENGTH}}`, 'g')) ?? [];
  return lines.length > 1 ? `\`\n${lines.join('\n')}\`` : `"${lines.join('')}"`;
}

/** Pairs of a length and a value plus `bias`. */
export function runsOf(values: ArrayLike<number>, bias: number): number[] {
  const runs: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (i > 0 && values[i] === values[i - 1]) runs[runs.length - 2]!++;
    else runs.push(1, values[i]! + bias);
  }
  return runs;
}

/** Entries by state, put in the order of the states' numbers. */
export function byNumber<Entry>(
  numbers: readonly number[],
  byState: readonly Entry[],
  gap: Entry,
): Entry[] {
  const entries = new Array<Entry>(
    numbers.reduce((most, number) => Math.max(most, number)) + 1,
  ).fill(gap);
  byState.forEach((entry, state) => (entries[numbers[state]!] = entry));
  return entries;
}
