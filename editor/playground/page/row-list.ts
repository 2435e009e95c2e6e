// A list of any length, of which only the rows in sight exist. The mouse and the keys both work it.

import type { Span } from '../../../generator/model/diagnostic.js';
import { element } from './dom.js';

export interface Rows {
  readonly count: number;
  /** Those from `first` up to `end`. */
  draw(first: number, end: number): HTMLElement[];
  spanOf(row: number): Span;
  /** The row for a place in the input. Finding it may change `count`. */
  rowAt(offset: number): number;
  /** Closes or opens a row, or moves out of it or into it. Gives the row to be on. */
  fold?(row: number, wish: 'close' | 'open' | 'toggle'): number;
}

export interface RowListeners {
  /** `isChosen` unless the mouse only passes over it. */
  onPoint(span: Span | undefined, isChosen: boolean): void;
  onOpen(span: Span): void;
}

/** As the stylesheet sets it. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 8;

export class RowList {
  readonly #box: HTMLElement;
  readonly #window = element('div', 'window');
  readonly #track = element('div', 'track', this.#window);
  readonly #listeners: RowListeners;
  #rows: Rows | undefined;
  #chosen = -1;

  constructor(box: HTMLElement, listeners: RowListeners) {
    this.#box = box;
    this.#listeners = listeners;
    box.append(this.#track);
    new ResizeObserver(() => this.#draw()).observe(box);
    box.onscroll = () => this.#draw();
    box.onkeydown = (event) => this.#press(event);
    box.onmousemove = (event) => listeners.onPoint(this.#spanOf(this.#rowUnder(event)), false);
    box.onmouseleave = box.onblur = () => listeners.onPoint(undefined, false);
    // Rows are drawn anew at each press, so there would be no `click` on one.
    box.onmousedown = (event) => {
      const row = this.#rowUnder(event);
      const span = this.#spanOf(row);
      if (!span) return;
      const isFold = (event.target as Element).matches('.twist');
      this.#choose(isFold ? this.#rows!.fold!(row, 'toggle') : row);
      if (isFold || event.detail < 2) return;
      event.preventDefault();
      listeners.onOpen(span);
    };
  }

  show(rows: Rows | undefined): void {
    this.#rows = rows;
    this.#chosen = Math.min(this.#chosen, (rows?.count ?? 0) - 1);
    this.#draw();
  }

  /** Goes to the row for a place in the input. */
  follow(offset: number): void {
    if (this.#rows?.count) this.#reveal(this.#rows.rowAt(offset));
  }

  #choose(row: number): void {
    this.#reveal(row);
    this.#listeners.onPoint(this.#spanOf(this.#chosen), true);
  }

  #reveal(row: number): void {
    this.#chosen = Math.max(0, Math.min(row, this.#rows!.count - 1));
    this.#fitTrack();
    const box = this.#box;
    const top = this.#chosen * ROW_HEIGHT;
    const [least, most] = [top + 2 * ROW_HEIGHT - box.clientHeight, top];
    const nearest = Math.min(Math.max(box.scrollTop, least), most);
    const isFar = Math.abs(nearest - box.scrollTop) > ROW_HEIGHT;
    box.scrollTop = isFar ? (least + most) / 2 : nearest;
    this.#draw();
  }

  #press(event: KeyboardEvent): void {
    const rows = this.#rows;
    if (!rows?.count || event.altKey || event.ctrlKey || event.metaKey) return;
    const row = Math.max(this.#chosen, 0);
    const page = Math.floor(this.#box.clientHeight / ROW_HEIGHT);
    const moves: Record<string, () => number | undefined> = {
      ArrowDown: () => this.#chosen + 1,
      ArrowUp: () => row - 1,
      PageDown: () => row + page,
      PageUp: () => row - page,
      Home: () => 0,
      End: () => rows.count - 1,
      ArrowLeft: () => rows.fold?.(row, 'close'),
      ArrowRight: () => rows.fold?.(row, 'open'),
      ' ': () => rows.fold?.(row, 'toggle'),
    };
    const next = moves[event.key]?.();
    if (next !== undefined) this.#choose(next);
    else if (event.key === 'Enter') this.#listeners.onOpen(rows.spanOf(row));
    else return;
    event.preventDefault();
  }

  #rowUnder({ target }: MouseEvent): number {
    return Number((target as Element).closest<HTMLElement>('.row')?.dataset['row'] ?? -1);
  }

  #spanOf(row: number): Span | undefined {
    return row < 0 ? undefined : this.#rows?.spanOf(row);
  }

  #fitTrack(): void {
    this.#track.style.height = `${(this.#rows?.count ?? 0) * ROW_HEIGHT}px`;
  }

  #draw(): void {
    this.#fitTrack();
    const box = this.#box;
    const count = this.#rows?.count ?? 0;
    const first = Math.min(Math.max(Math.floor(box.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0), count);
    const end = Math.min(
      Math.ceil((box.scrollTop + box.clientHeight) / ROW_HEIGHT) + SPARE_ROWS,
      count,
    );
    const drawn = this.#rows?.draw(first, end) ?? [];
    drawn.forEach((row, i) => {
      row.id = `${box.id}-${first + i}`;
      row.dataset['row'] = String(first + i);
      row.role = box.role === 'tree' ? 'treeitem' : 'option';
      row.ariaSelected = String(first + i === this.#chosen);
    });
    this.#window.style.top = `${first * ROW_HEIGHT}px`;
    this.#window.replaceChildren(...drawn);
    const isDrawn = this.#chosen >= first && this.#chosen < end;
    box.setAttribute('aria-activedescendant', isDrawn ? `${box.id}-${this.#chosen}` : '');
  }
}
