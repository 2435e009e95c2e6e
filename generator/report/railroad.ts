// Lays out railroad diagrams as SVG. It knows nothing of grammars.
// Every piece is entered on the left and left on the right, at the same height: its track.

import { type Markup, markup } from './markup.js';

export interface Piece {
  readonly width: number;
  /** How far it reaches above and below its track. */
  readonly up: number;
  readonly down: number;
  draw(canvas: Canvas, x: number, y: number): void;
}

interface Canvas {
  /** SVG path commands. */
  readonly track: string[];
  readonly shapes: Markup[];
}

const RADIUS = 8;
const GAP = 12;
const ROW_GAP = 8;
const STOP_HEIGHT = 24;
const CAPTION_HEIGHT = 14;
/** Of a monospace character, at the sizes that the stylesheet sets. */
const CELL_WIDTH = 7.9;
const CAPTION_CELL_WIDTH = 6.7;
const MAX_STOP_CHARACTERS = 48;
/** A longer sequence goes on in the next row. */
const MAX_ROW_WIDTH = 960;

/** Quarter turns, named by the heading before and after. */
const turn = (sweep: 0 | 1, dx: number, dy: number): string =>
  `a${RADIUS} ${RADIUS} 0 0 ${sweep} ${dx * RADIUS} ${dy * RADIUS}`;
const RIGHT_DOWN = turn(1, 1, 1);
const DOWN_RIGHT = turn(0, 1, 1);
const RIGHT_UP = turn(0, 1, -1);
const UP_RIGHT = turn(1, 1, -1);
const DOWN_LEFT = turn(1, -1, 1);
const LEFT_UP = turn(1, -1, -1);
const LEFT_DOWN = turn(0, -1, 1);

export const EMPTY: Piece = { width: 0, up: 0, down: 0, draw: () => {} };

export function diagram(piece: Piece, description: string): Markup {
  const canvas: Canvas = { track: [], shapes: [] };
  const y = Math.max(piece.up, RADIUS) + ROW_GAP;
  const width = piece.width + 2 * GAP + 2;
  const height = y + Math.max(piece.down, RADIUS) + ROW_GAP;
  for (const x of [1, width - 1]) canvas.track.push(`M${x} ${y - RADIUS}v${2 * RADIUS}`);
  drawBetween(canvas, piece, 1, width - 1, y, GAP);
  return markup`<svg width="${width}" height="${height}" role="group" aria-label="${description}">
<path d="${canvas.track.join('')}"/>${canvas.shapes}</svg>`;
}

/** A box on the track. A `mark` is something that matches no text. */
export function stop(text: string, kind: 'token' | 'rule' | 'mark', link?: string): Piece {
  const characters = [...text];
  const isCut = characters.length > MAX_STOP_CHARACTERS;
  const shown = isCut ? `${characters.slice(0, MAX_STOP_CHARACTERS - 1).join('')}…` : text;
  const width = textWidth(shown, CELL_WIDTH) + 20;
  const half = STOP_HEIGHT / 2;
  return {
    width,
    up: half,
    down: half,
    draw({ shapes }, x, y) {
      const place = markup`x="${x}" y="${y - half}" width="${width}" height="${STOP_HEIGHT}"`;
      const box = markup`<rect class="${kind}" ${place} rx="${kind === 'token' ? half : 2}"/>`;
      const title = isCut ? markup`<title>${text}</title>` : '';
      const shape = markup`${box}<text x="${x + width / 2}" y="${y + 4}">${shown}${title}</text>`;
      shapes.push(link ? markup`<a href="${link}">${shape}</a>` : shape);
    },
  };
}

export function captioned(piece: Piece, caption: string): Piece {
  const width = Math.max(piece.width, textWidth(caption, CAPTION_CELL_WIDTH));
  return {
    width,
    up: piece.up + CAPTION_HEIGHT,
    down: piece.down,
    draw(canvas, x, y) {
      const place = markup`x="${x + width / 2}" y="${y - piece.up - 4}"`;
      canvas.shapes.push(markup`<text class="caption" ${place}>${caption}</text>`);
      drawBetween(canvas, piece, x, x + width, y, (width - piece.width) / 2);
    },
  };
}

/** A dotted frame, which shows how far a caption reaches. */
export function framed(piece: Piece): Piece {
  const [width, up, down] = [piece.width + 2 * RADIUS, piece.up + 4, piece.down + 4];
  return {
    width,
    up,
    down,
    draw(canvas, x, y) {
      const place = markup`x="${x}" y="${y - up}" width="${width}" height="${up + down}"`;
      canvas.shapes.push(markup`<rect class="frame" ${place} rx="4"/>`);
      drawBetween(canvas, piece, x, x + width, y, RADIUS);
    },
  };
}

export function sequence(pieces: readonly Piece[]): Piece {
  const rows: Piece[][] = [];
  let room = 0;
  for (const piece of pieces) {
    if (piece.width >= room) {
      rows.push([]);
      room = MAX_ROW_WIDTH;
    }
    rows.at(-1)!.push(piece);
    room -= piece.width + GAP;
  }
  return rows.length > 1 ? snake(rows.map(row)) : pieces.length > 0 ? row(pieces) : EMPTY;
}

function row(pieces: readonly Piece[]): Piece {
  return {
    width: pieces.reduce((sum, piece) => sum + piece.width + GAP, -GAP),
    up: greatest(pieces, 'up'),
    down: greatest(pieces, 'down'),
    draw(canvas, x, y) {
      pieces.forEach((piece, i) => {
        if (i > 0) canvas.track.push(`M${x - GAP} ${y}H${x}`);
        piece.draw(canvas, x, y);
        x += piece.width + GAP;
      });
    },
  };
}

/** Rows that are read one after another. The track climbs back up after the last. */
function snake(rows: readonly Piece[]): Piece {
  const width = greatest(rows, 'width') + 5 * RADIUS;
  const { drops, up, down } = stack(rows, 4 * RADIUS, 2 * ROW_GAP);
  return {
    width,
    up,
    down,
    draw(canvas, x, y) {
      const left = x + 2 * RADIUS;
      canvas.track.push(`M${x} ${y}H${left}`);
      rows.forEach((piece, i) => {
        const level = y + drops[i]!;
        piece.draw(canvas, left, level);
        canvas.track.push(`M${left + piece.width} ${level}`);
        if (i === rows.length - 1) {
          canvas.track.push(`H${x + width - 2 * RADIUS}${RIGHT_UP}V${y + RADIUS}${UP_RIGHT}`);
        } else {
          const back = level + Math.max(piece.down + ROW_GAP, 2 * RADIUS);
          canvas.track.push(`${RIGHT_DOWN}V${back - RADIUS}${DOWN_LEFT}H${left}${LEFT_DOWN}`);
          canvas.track.push(`V${y + drops[i + 1]! - RADIUS}${DOWN_RIGHT}`);
        }
      });
    },
  };
}

/** The first piece lies on the track, and the others below it. */
export function choice(pieces: readonly Piece[]): Piece {
  if (pieces.length === 1) return pieces[0]!;
  const width = greatest(pieces, 'width') + 4 * RADIUS;
  const { drops, up, down } = stack(pieces, 2 * RADIUS, ROW_GAP);
  return {
    width,
    up,
    down,
    draw(canvas, x, y) {
      drawBetween(canvas, pieces[0]!, x, x + width, y, 2 * RADIUS);
      for (let i = 1; i < pieces.length; i++) {
        const level = y + drops[i]!;
        const right = x + width - 2 * RADIUS;
        // Each branch off the trunk goes on from the one above, so that no line is drawn twice.
        const top = i === 1 ? y + RADIUS : y + drops[i - 1]! - RADIUS;
        if (i === 1)
          canvas.track.push(`M${x} ${y}${RIGHT_DOWN}M${right + RADIUS} ${top}${UP_RIGHT}`);
        canvas.track.push(`M${x + RADIUS} ${top}V${level - RADIUS}${DOWN_RIGHT}`);
        canvas.track.push(`M${right} ${level}${RIGHT_UP}V${top}`);
        drawBetween(canvas, pieces[i]!, x + 2 * RADIUS, right, level, 0);
      }
    },
  };
}

/** One or more times. */
export function loop(piece: Piece): Piece {
  const width = piece.width + 4 * RADIUS;
  const drop = Math.max(piece.down + ROW_GAP, 2 * RADIUS);
  return {
    width,
    up: piece.up,
    down: drop + 4,
    draw(canvas, x, y) {
      drawBetween(canvas, piece, x, x + width, y, 2 * RADIUS);
      canvas.track.push(
        `M${x + width - 2 * RADIUS} ${y}${RIGHT_DOWN}V${y + drop - RADIUS}${DOWN_LEFT}`,
        `H${x + 2 * RADIUS}${LEFT_UP}V${y + RADIUS}${UP_RIGHT}`,
        `M${x + width / 2 + 3} ${y + drop - 4}l-6 4l6 4`,
      );
    },
  };
}

/** Places pieces one under another. Their tracks lie at least `spacing` apart, for the turns. */
function stack(
  pieces: readonly Piece[],
  spacing: number,
  gap: number,
): { drops: number[]; up: number; down: number } {
  let drop = 0;
  const drops = pieces.map((piece, i) => {
    const above = pieces[i - 1];
    if (above) drop += Math.max(above.down + gap + piece.up, spacing);
    return drop;
  });
  return { drops, up: pieces[0]!.up, down: drop + pieces.at(-1)!.down };
}

/** Draws a piece `indent` past `left`, with track on both sides of it as far as `right`. */
function drawBetween(
  canvas: Canvas,
  piece: Piece,
  left: number,
  right: number,
  y: number,
  indent: number,
): void {
  canvas.track.push(`M${left} ${y}h${indent}m${piece.width} 0H${right}`);
  piece.draw(canvas, left + indent, y);
}

function greatest(pieces: readonly Piece[], measure: 'width' | 'up' | 'down'): number {
  return pieces.reduce((most, piece) => Math.max(most, piece[measure]), 0);
}

/** Errs on the wide side: past the alphabetic scripts, a character counts as two cells. */
function textWidth(text: string, cellWidth: number): number {
  const cells = text.replace(/[\u1100-\u{10ffff}]/gu, '..').length;
  return 2 * Math.ceil((cells * cellWidth) / 2);
}
