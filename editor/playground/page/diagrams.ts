// Railroad diagrams. Each is put into the page only once it is scrolled near.

import type { Span } from '../../../generator/model/diagnostic.js';
import type { Diagram } from '../protocol.js';
import { element } from './dom.js';

const MAX_DIAGRAMS = 2000;

export class Diagrams {
  readonly #box: HTMLElement;
  readonly #onOpen: (span: Span) => void;
  /** In the order of their figures. */
  #shown: readonly Diagram[] = [];
  readonly #observer: IntersectionObserver;

  constructor(box: HTMLElement, onOpen: (span: Span) => void) {
    this.#box = box;
    this.#onOpen = onOpen;
    this.#observer = new IntersectionObserver(
      (entries) => entries.forEach((entry) => entry.isIntersecting && this.#fill(entry.target)),
      { root: box, rootMargin: '100%' },
    );
    // The address bar is for links to drafts.
    box.onclick = (event) => {
      const target = (event.target as Element).closest('a')?.getAttribute('href');
      if (!target) return;
      event.preventDefault();
      const figure = box.children[this.#shown.findIndex(({ name }) => target === `#def-${name}`)];
      figure?.querySelector('button')!.focus({ preventScroll: true });
      if (figure) box.scrollTop = (figure as HTMLElement).offsetTop;
    };
  }

  show(all: readonly Diagram[]): void {
    const old = new Map(
      this.#shown.map(({ title, svg }, i) => [`${title} ${svg}`, this.#box.children[i]!]),
    );
    this.#shown = all.slice(0, MAX_DIAGRAMS);
    const figures = this.#shown.map((diagram) => {
      const figure = old.get(`${diagram.title} ${diagram.svg}`) ?? this.#frame(diagram);
      const button = figure.querySelector('button')!;
      button.onclick = () => diagram.span && this.#onOpen(diagram.span);
      button.title = diagram.span ? 'Go to its definition' : 'It is imported';
      return figure;
    });
    const rest =
      all.length > MAX_DIAGRAMS ? [element('p', '', `Only ${MAX_DIAGRAMS} rules are drawn.`)] : [];
    const { scrollTop } = this.#box;
    this.#box.replaceChildren(...figures, ...rest);
    this.#box.scrollTop = scrollTop;
    this.#observer.disconnect();
    for (const figure of figures) if (!figure.querySelector('svg')) this.#observer.observe(figure);
  }

  #frame({ title, svg }: Diagram): HTMLElement {
    const canvas = element('div', 'canvas', svg ? '' : 'This rule is too large to draw.');
    canvas.style.minHeight = `${/height="([\d.]+)"/.exec(svg ?? '')?.[1] ?? 0}px`;
    return element('figure', '', element('figcaption', '', element('button', '', title)), canvas);
  }

  #fill(figure: Element): void {
    this.#observer.unobserve(figure);
    const svg = this.#shown[[...this.#box.children].indexOf(figure)]?.svg;
    // The generator's `markup` has escaped every word of the grammar.
    if (svg) figure.lastElementChild!.innerHTML = svg;
  }
}
