// The pane of results: its tabs, and what each shows of an outcome.

import type { EditorView } from '@codemirror/view';
import type { Outcome, Spans, View } from '../protocol.js';
import { Diagrams } from './diagrams.js';
import { byId, counted } from './dom.js';
import { placeOf, select } from './editor.js';
import { tokenRows, traceRows } from './flat-rows.js';
import { point } from './input-editor.js';
import { showStatus } from './problem-list.js';
import { RowList, type RowListeners } from './row-list.js';
import { TreeRows } from './tree-rows.js';
import { createTypesView, showTypes } from './types-view.js';

export class Output {
  view: View = 'tree';
  readonly #input: EditorView;
  readonly #lists: Partial<Record<View, RowList>>;
  readonly #diagrams: Diagrams;
  readonly #types = createTypesView(byId('types'));
  readonly #closedNodes = new Set<string>();

  constructor(grammar: EditorView, input: EditorView, onSwitch: () => void) {
    this.#input = input;
    const listeners: RowListeners = {
      onPoint: (span, isChosen) => point(input, span, isChosen),
      onOpen: (span) => select(input, span),
    };
    const list = (view: View): RowList => new RowList(byId(view), listeners);
    this.#lists = { tree: list('tree'), tokens: list('tokens'), trace: list('trace') };
    this.#diagrams = new Diagrams(byId('diagrams'), (span) => select(grammar, span));
    connectTabs((view) => {
      this.view = view;
      onSwitch();
    });
  }

  /** `text` is the input that was parsed. */
  show({ parse, trace, diagrams = [], types = '', isStale }: Outcome, text: string): void {
    const list = this.#lists[this.view];
    let size = '';
    if (this.view === 'tree') {
      list!.show(parse && new TreeRows(parse.tree, text, this.#closedNodes));
      size = sizeOf(parse?.tree, 'node');
    } else if (this.view === 'tokens') {
      list!.show(parse && tokenRows(parse.tokens, text, (at) => placeOf(this.#input, at)));
      size = sizeOf(parse?.tokens, 'token');
    } else if (this.view === 'trace') {
      list!.show(trace && traceRows(trace));
      size = sizeOf(trace, 'line');
    } else if (this.view === 'diagrams') {
      this.#diagrams.show(diagrams);
    } else {
      showTypes(this.#types, types);
    }
    const excuse = parse ? 'From the last grammar that worked' : 'The grammar has errors';
    showStatus('output', '', isStale ? excuse : size);
    byId('output').classList.toggle('stale', isStale);
  }

  followCursor(): void {
    this.#lists[this.view]?.follow(this.#input.state.selection.main.head);
  }

  unfold(): void {
    this.#closedNodes.clear();
  }
}

function sizeOf(spans: Spans | undefined, noun: string): string {
  return spans ? `${spans.isCut ? 'The first ' : ''}${counted(spans.starts.length, noun)}` : '';
}

function connectTabs(onSwitch: (view: View) => void): void {
  const tabs = [...document.querySelectorAll<HTMLElement>('[role=tab]')];
  function choose(chosen: HTMLElement): void {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute('aria-controls')!).hidden = tab !== chosen;
    }
    chosen.focus();
    onSwitch(chosen.id.replace('-tab', '') as View);
  }
  tabs.forEach((tab, i) => {
    tab.onclick = () => choose(tab);
    tab.onkeydown = (event) => {
      const next = { ArrowLeft: i - 1, ArrowRight: (i + 1) % tabs.length, Home: 0, End: -1 }[
        event.key
      ];
      if (next === undefined) return;
      event.preventDefault();
      choose(tabs.at(next)!);
    };
  });
}
