import { align, targetCells, timingCells } from '../harness/present.js';

function markdownTable(lines, textColumns) {
  const [headings, ...body] = align(lines, textColumns);
  const rule = headings.map(
    ({ length }, at) => '-'.repeat(length - 1) + (at < textColumns ? '-' : ':'),
  );
  return [headings, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function section({ title, timings, notes, printed, failure }) {
  return [
    `### ${title}`,
    timings.length > 0 && markdownTable(timingCells(timings), 1),
    notes.join('\n'),
    printed && `\`\`\`\n${printed}\n\`\`\``,
    failure && 'This row failed.',
  ].filter(Boolean);
}

/** Every target in one table, and then each row's own figures. */
export function writeTables({ node, machine, rows }) {
  const targets = rows.flatMap(({ title, targets }) =>
    targets.map((target, at) => [at === 0 ? title : '', ...targetCells(target)]),
  );
  return [
    `Node ${node} on ${machine}.`,
    markdownTable([['Work', 'Figure', 'Measured', 'Target', 'Result'], ...targets], 2),
    ...rows.flatMap(section),
  ].join('\n\n');
}
