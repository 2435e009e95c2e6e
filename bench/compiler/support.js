import { fileURLToPath } from 'node:url';

export const pathTo = (relative) => fileURLToPath(new URL(relative, import.meta.url));
export const DILC = pathTo('../../dist/bin/dilc/main.js');

export const geometricMean = (values) => values.reduce((a, b) => a * b) ** (1 / values.length);
export const showRatio = (ratio) => `${ratio.toFixed(2)}x`;

export function printRow(title, ...cells) {
  console.log(title.padEnd(16) + cells.map((cell) => cell.padStart(19)).join(''));
}
