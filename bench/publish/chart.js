// Bars of speed, one panel a row. An image cannot know the colour of the page behind it, so it
// brings its own background, light or dark as the reader prefers.

import { figure, megabytesPerSecond } from '../harness/present.js';

const WIDTH = 720;
const MARGIN = 20;
const BARS_LEFT = 170;
const LONGEST_BAR = WIDTH - BARS_LEFT - 70;
const LINE = 22;

const STYLE = `
  text { font: 13px system-ui, sans-serif; fill: #1f2328; }
  .title { font-weight: 600; font-size: 14px; }
  .page { fill: #ffffff; }
  .ours { fill: #0969da; }
  .peer { fill: #8c959f; }
  @media (prefers-color-scheme: dark) {
    text { fill: #e6edf3; }
    .page { fill: #0d1117; }
    .ours { fill: #4493f8; }
    .peer { fill: #6e7681; }
  }
`;

const escape = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const label = (text, x, y, more = '') => `<text x="${x}" y="${y}"${more}>${escape(text)}</text>`;

function bar({ name, speed }, fastest, y) {
  const width = Math.max(1, Math.round((speed / fastest) * LONGEST_BAR));
  const kind = name.startsWith('dilgen') ? 'ours' : 'peer';
  return [
    label(name, BARS_LEFT - 8, y, ' text-anchor="end"'),
    `<rect class="${kind}" x="${BARS_LEFT}" y="${y - 12}" width="${width}" height="15" rx="2"/>`,
    label(figure(speed), BARS_LEFT + width + 6, y),
  ];
}

export function drawChart(rows, caption) {
  const marks = [];
  let y = MARGIN + 12;
  for (const { title, timings } of rows) {
    const bars = timings
      .filter(({ name }) => !name.endsWith(', bytes'))
      .map((timing) => ({ name: timing.name, speed: megabytesPerSecond(timing) }))
      .sort((a, b) => b.speed - a.speed);
    marks.push(label(title, MARGIN, y, ' class="title"'));
    for (const each of bars) marks.push(...bar(each, bars[0].speed, (y += LINE)));
    y += LINE + 14;
  }
  const height = y + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${escape(caption)}</title>`,
    `<style>${STYLE}</style>`,
    `<rect class="page" width="${WIDTH}" height="${height}" rx="6"/>`,
    ...marks,
    label(`${caption} Each panel has its own scale.`, MARGIN, y),
    '</svg>\n',
  ].join('\n');
}
