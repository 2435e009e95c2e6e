import { align, figure, megabytesPerSecond } from '../harness/present.js';
import { timeRatio, timingOf } from '../harness/targets.js';

const TEXT_COLUMNS = 2;

function markdownTable(lines) {
  const [headings, ...body] = align(lines, TEXT_COLUMNS);
  const rule = headings.map(
    ({ length }, at) => '-'.repeat(length - 1) + (at < TEXT_COLUMNS ? '-' : ':'),
  );
  return [headings, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function ratioCell({ timings }, peer) {
  const ratio = timeRatio(timingOf(timings, peer), timingOf(timings, 'dilgen'));
  const text = `${ratio.toFixed(ratio < 3 ? 2 : 1)}×`;
  return ratio < 1 ? `**${text}**` : text;
}

/** A row's lines, one for each peer. `runs` has the row from each Node. */
function linesOf(runs) {
  const [{ name, title, timings }] = runs;
  const ours = timingOf(timings, 'dilgen');
  const pace = name.endsWith('cold')
    ? `${figure(ours.ms)} ms`
    : `${figure(megabytesPerSecond(ours))} MB/s`;
  const peers = timings.filter((timing) => !timing.name.startsWith('dilgen'));
  return peers
    .sort((a, b) => a.ms - b.ms)
    .map((peer, at) => [
      at === 0 ? title : '',
      peer.name,
      ...runs.map((row) => ratioCell(row, peer.name)),
      at === 0 ? pace : '',
    ]);
}

/** How many times as fast dilgen is as each peer, with losses in bold. */
export function writeTable(nodes, rows) {
  const versions = nodes.map((node) => `Node ${/\d+/.exec(node)}`);
  return markdownTable([
    ['Work', 'Against', ...versions, `dilgen, ${versions[0]}`],
    ...rows.flatMap(linesOf),
  ]);
}
