// A row's results as cells of text.

export function figure(value) {
  return value >= 100 ? Math.round(value).toLocaleString('en') : value.toPrecision(3);
}

const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

export const megabytesPerSecond = ({ bytes, ms }) => bytes / ms / 1000;

const COLUMNS = {
  Contender: ({ name }) => name,
  Median: ({ ms }) => (ms < 10_000 ? `${figure(ms)} ms` : `${figure(ms / 1000)} s`),
  Spread: ({ spread, samples }) => samples.length > 1 && `±${(spread * 100).toFixed(1)}%`,
  'MB/s': (timing) => timing.bytes && figure(megabytesPerSecond(timing)),
  'Million tokens/s': ({ tokens, ms }) => tokens && figure(tokens / ms / 1000),
  'Peak memory': ({ peak }) => peak && megabytes(peak),
  'Result holds': ({ held }) => held > 500_000 && megabytes(held),
};

/** The first line holds the headings. Columns with nothing in them are left out. */
export function timingCells(timings) {
  const columns = Object.entries(COLUMNS).filter(([, cell]) => timings.some(cell));
  return [
    columns.map(([heading]) => heading),
    ...timings.map((timing) => columns.map(([, cell]) => cell(timing) || '')),
  ];
}

export function targetCells({ label, value, bound, unit, sense, met }) {
  const verdict = met ? 'met' : 'short';
  if (value === undefined) return [label, met ? 'yes' : 'no', 'yes', verdict];
  const suffix = unit.length > 1 ? ` ${unit}` : unit;
  return [label, figure(value) + suffix, `${sense} ${bound}${suffix}`, verdict];
}

/** Pads cells to their columns' widths. The first `textColumns` go left, and the rest right. */
export function align(lines, textColumns = 1) {
  const widths = lines[0].map((_, column) => Math.max(3, ...lines.map((l) => l[column].length)));
  return lines.map((cells) =>
    cells.map((cell, at) =>
      at < textColumns ? cell.padEnd(widths[at]) : cell.padStart(widths[at]),
    ),
  );
}
